namespace Evolve.Evolution;

/// <summary>A problem that knows ways to doubt its own champions.</summary>
internal interface IVerifiable
{
    Checks PlanChecks();
}
