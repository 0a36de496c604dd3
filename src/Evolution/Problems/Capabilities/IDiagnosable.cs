namespace Evolve.Evolution;

/// <summary>A problem that can say why a champion fails what its stage requires.</summary>
internal interface IDiagnosable
{
    /// <summary>The likely cause and its fix, in whole sentences; null if it finds none. It may play the genome.</summary>
    /// <param name="genome">The champion's.</param>
    /// <param name="episode">The first of those that scored it.</param>
    /// <param name="outcome">The mean over all of them.</param>
    string? Diagnose(Genome genome, Episode episode, Outcome outcome);
}
