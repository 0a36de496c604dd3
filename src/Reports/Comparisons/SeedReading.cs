using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>A seed's folder, checked and read.</summary>
/// <param name="Folder">The seed.</param>
/// <param name="Faults">How it differs from what its run left.</param>
/// <param name="Series">Null if it has no generation yet, or cannot be read.</param>
/// <param name="Error">Why it cannot be read.</param>
internal sealed record SeedReading(
    SeedFolder Folder,
    IReadOnlyList<SeedFault> Faults,
    SeedSeries? Series,
    InputException? Error
)
{
    public bool IsCopy => Faults.Any(fault => fault.Kind == FaultKind.OtherSeed);

    public bool HasOtherSettings => Faults.Any(fault => fault.Kind == FaultKind.OtherSettings);

    public static SeedReading Of(SeedFolder folder)
    {
        IReadOnlyList<SeedFault> faults = [];
        try
        {
            faults = folder.Inspect(SeedFiles.History);
            return new(folder, faults, SeedSeries.Read(folder, isSound: faults.Count == 0), null);
        }
        catch (InputException error)
        {
            return new(folder, faults, null, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var refusal = new InputException(folder.Path, $"it cannot be read: {error.Message}", "Check its files.");
            return new(folder, faults, null, refusal);
        }
    }
}
