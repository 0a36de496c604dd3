using Evolve.Core;

namespace Evolve.Reports;

/// <summary>Passes on poses without forces and channels, which would take most of the room.</summary>
internal sealed class MotionRecorder(IRecorder next) : IRecorder
{
    private Frame? motion;

    public bool WantsSmoothMotion => next.WantsSmoothMotion;

    public void Begin(Scene scene)
    {
        // Where there is no body to watch, the charts are the replay.
        if (scene.Actors.Count > 0 && scene.Crowd is null)
        {
            scene = scene with { Channels = [] };
            motion = new Frame(scene);
        }

        next.Begin(scene);
    }

    public void End(Epilogue epilogue) => next.End(epilogue);

    public void Add(Frame frame)
    {
        if (motion is not null)
        {
            motion.Time = frame.Time;
            frame.Poses.CopyTo(motion.Poses, 0);
        }

        next.Add(motion ?? frame);
    }
}
