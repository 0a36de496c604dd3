using System.Numerics;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Shows a goal that moves as a body of its own, in place of the marker at its first place.</summary>
internal sealed class MovingGoalRecorder(IRecorder next, FlightScale scale) : IRecorder
{
    private const float Size = 0.6f;

    private static readonly Colour Amber = new(0xe69f00);

    private Frame? shown;
    private int firstColumn;

    public bool WantsSmoothMotion => next.WantsSmoothMotion;

    public bool WantsSignals => next.WantsSignals;

    public void Begin(Scene scene)
    {
        var goal = new Actor("goal", [Shape.Box("goal", new Vector3(Size * (float)scale.Length), Amber)])
        {
            IsTarget = true,
        };
        Scene withGoal = scene with { Actors = [.. scene.Actors, goal], Markers = [] };
        firstColumn = scene.Channels.Index().Last(entry => entry.Item.Name == RecordedFormulas.GoalColumns[0]).Index;
        shown = new Frame(withGoal);
        next.Begin(withGoal);
    }

    public void Add(Frame frame)
    {
        double[] place = frame.Values[firstColumn..];
        frame.CopyTo(shown!).Poses[^1] = new Pose(
            new Vector3D(place[0], place[1], place[2]).ToSingle(),
            Quaternion.Identity
        );
        next.Add(shown!);
    }
}
