using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Plays a preset as <c>simulate</c> does.</summary>
internal static class Flights
{
    public static Dictionary<string, double> Measure(string preset, params string[] overrides) =>
        Play(preset, new Recording(maxNumbers: 0), ["recording.frame_rate=1", .. overrides]).Measures.ToDictionary();

    public static Recording Record(string preset, params string[] overrides)
    {
        var recording = new Recording();
        Play(preset, recording, overrides);
        return recording;
    }

    public static SimulationResult Play(string preset, IRecorder recorder, params string[] overrides)
    {
        var experiment = Experiment.Load(preset, overrides);
        return experiment.Model.Simulate(experiment.Settings, new SimulationRequest(preset), recorder);
    }
}
