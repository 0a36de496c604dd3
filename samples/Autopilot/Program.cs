// A controller with no network: feedback laws fly a batch of gulls to their goals, stepping the physics themselves.
// Try: dotnet run
using Evolve.Evolution;
using Evolve.Experiments;

const int Gulls = 64;

// These are formulas of the preset, which are zero in level flight towards the goal.
string[] settings = ["sensors.inputs=['turn', 'lean', 'climb', 'nose']"];
using ISteppedBatch batch = Experiment.Load("gull", settings).CreateBatch(Gulls);
Dictionary<string, int> slot = batch.ActionNames.Index().ToDictionary(action => action.Item, action => action.Index);
int inputs = batch.ObservationNames.Count;
int outputs = batch.ActionNames.Count;
float[] actions = new float[Gulls * outputs];
double total = 0;

// An episode's key decides its goal.
batch.Reset([.. Enumerable.Range(1, Gulls).Select(key => (ulong)key)]);
while (batch.States.Contains(EpisodeState.Running))
{
    for (int gull = 0; gull < Gulls; gull++)
    {
        Steer(batch.Observations.Slice(gull * inputs, inputs), actions.AsSpan(gull * outputs, outputs));
    }

    batch.Advance(actions);
    foreach (double reward in batch.Rewards)
    {
        total += reward;
    }
}

int arrivals = Enumerable.Range(0, Gulls).Count(batch.Succeeded);
Console.WriteLine($"The autopilot reaches {arrivals} of {Gulls} goals, with a mean score of {total / Gulls:F0}.");
return arrivals > Gulls / 2 ? 0 : 1;

// Actions are kept within ±1. Those that are not set stay at zero.
void Steer(ReadOnlySpan<float> sensed, Span<float> action)
{
    float turn = sensed[0];
    float lean = sensed[1];
    float climb = sensed[2];
    float nose = sensed[3];

    // Roll until the lean suits the goal's bearing, with the wing tips, the stroke and the tail together.
    float roll = MathF.Tanh((1.6f * lean) - (2.6f * turn));
    action[slot["bank"]] = roll;
    action[slot["yaw"]] = 0.7f * roll;
    action[slot["rudder"]] = -roll;

    // Flap harder and faster when below the goal, and damp the pitching with the wings' incidence.
    action[slot["vigour"]] = climb;
    action[slot["tempo"]] = climb;
    action[slot["incidence"]] = -0.5f * nose;
}
