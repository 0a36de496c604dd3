namespace Evolve.Evolution;

/// <summary>A problem whose champions are more than a network.</summary>
internal interface IExportable
{
    /// <summary>What <c>export</c> can write besides the network.</summary>
    IReadOnlyList<ExportFormat> ExportFormats { get; }

    /// <summary>What lies around a network and is needed to run it elsewhere, as data for a JSON file.</summary>
    object DescribeController(Genome genome);

    /// <summary>Null unless the network drives servos, and every one of them in that form.</summary>
    ServoWaves? DescribeWaves(Genome genome);
}
