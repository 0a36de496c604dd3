namespace Evolve.Evolution;

/// <summary>A problem in which a program can take the controller's place.</summary>
internal interface ISteppable
{
    ISteppedBatch CreateBatch(int count);
}
