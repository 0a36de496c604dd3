namespace Evolve.Evolution;

/// <summary>A problem whose champions are more than a network.</summary>
internal interface IExportable
{
    /// <summary>What <c>export</c> can write besides the network.</summary>
    IReadOnlyList<ExportFormat> ExportFormats { get; }

    /// <summary>What lies around a network, as data for people to read in a JSON file.</summary>
    object DescribeController(Genome genome);

    /// <summary>The whole control step. A network's functions must be among <see cref="Activations.Evolvable"/>.</summary>
    ControlLaw TraceLaw(Genome genome);
}
