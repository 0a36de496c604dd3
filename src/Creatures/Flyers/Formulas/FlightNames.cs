using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>What formulas in flight may read, by name, in the units of a recording.</summary>
internal sealed class FlightNames
{
    private readonly OrderedDictionary<string, Func<FlyerView, Lane>> readers = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> builtIn = [];

    /// <summary>The first to take a name keeps it, so the user's come first.</summary>
    public FlightNames(Creature creature, SettingValues settings, FlightTask task)
    {
        foreach ((int i, Joint joint) in creature.Body.Joints.Index())
        {
            readers.TryAdd(joint.Name, view => Degrees(view.JointAngles[i]));
        }

        Reserved = [.. readers.Keys, .. FlightRecorder.FixedColumns];
        foreach (string name in settings.Names.Keys)
        {
            readers.TryAdd(name, view => view.Setup.Flown.Names[name]);
        }

        foreach (FlightColumn column in task.Columns)
        {
            readers.TryAdd(column.Name, column.Read);
        }

        AddColumns(creature.Body);
        Columns = [.. builtIn];
        AddVector("goal_", view => view.Goal);
        AddExtras(creature.Body);
        foreach (
            ContactQuantity quantity in ContactQuantity.All(creature.Body, WorldSettings.SurfaceNames(settings, task))
        )
        {
            Add(quantity.Channel.Name, quantity.In);
        }
    }

    /// <summary>The joints, and the columns that every recording needs. A formula may take any other name.</summary>
    public IReadOnlyList<string> Reserved { get; }

    /// <summary>Those of ours that describe the flight, hidden or not, in lower case.</summary>
    public IReadOnlyList<string> BuiltIn => builtIn;

    /// <summary>Those of <see cref="BuiltIn"/> that are recorded.</summary>
    public IReadOnlyList<string> Columns { get; }

    public IEnumerable<string> All => readers.Keys;

    /// <summary>Adds the controller's outputs: each with a prefix, and by its own name where nothing else has that.</summary>
    public void AddOutputs(IReadOnlyList<string> outputs)
    {
        foreach ((int i, string output) in outputs.Index())
        {
            string name = output.Replace(' ', '_');
            readers.TryAdd($"output_{name}", view => view.Outputs[i]);
            readers.TryAdd(name, view => view.Outputs[i]);
        }
    }

    public bool Contains(string name) => readers.ContainsKey(name);

    public Lane Read(string name, FlyerView view) => readers[name](view);

    private static Lane Degrees(Lane radians) => radians / PortableMath.RadiansPerDegree;

    private void AddColumns(Articulation body)
    {
        Add("time", view => view.Time);
        AddVector("", view => view.Position);
        Add("qw", view => view.Graph[view.Ports.Orientation].W);
        AddVector("q", view => view.Graph[view.Ports.Orientation].Imaginary);
        foreach ((int i, Joint joint) in body.Joints.Index())
        {
            Add($"{joint.Name}_torque", view => view.MeanTorqueOf(i));
        }

        Add("distance", view => view.ToGoal.Length);
        Add("power", view => view.Power);
        Add("muscle_power", view => view.MusclePower);
        Add("air_power", view => view.AirPower);
        AddVector("v", view => view.Velocity);
        foreach ((int i, Part part) in body.Parts.Index())
        {
            AddVector($"{part.Name}_force_", view => view.AirForceOn(i));
        }
    }

    private void AddExtras(Articulation body)
    {
        AddVector("start_", view => view.Setup.Flown.Start);
        AddVector("wind_", view => view.Wind);
        AddVector("up_", view => view.Orientation.Up);
        AddVector("forward_", view => view.Orientation.Forward);
        AddVector("head_", view => view.HeadPosition);
        AddVector("spin_", view => view.Spin * (1 / PortableMath.RadiansPerDegree));
        foreach ((int i, Joint joint) in body.Joints.Index())
        {
            Add($"{joint.Name}_rate", view => Degrees(view.JointRates[i]));
            Add($"{joint.Name}_power", view => view.MeanPowerOf(i));
        }

        Add("electric_power", view => view.Graph[view.Ports.ElectricPower]);
        Add("phase", view => view.Phase);
        Add("cycle", view => GaitView.CycleOf(view.Phase));
        Add("speed", view => view.Velocity.Length);
        Add("frequency", view => view.PhaseRate / Math.Tau);
        Add("goals", view => view.GoalsReached);
        Add("passed", view => new Pilotage(view).HasPassed);
        AddVector("accelerometer_", view => view.Accelerometer);
    }

    private void AddVector(string prefix, Func<FlyerView, LaneVector> read)
    {
        Add(prefix + "x", view => read(view).X);
        Add(prefix + "y", view => read(view).Y);
        Add(prefix + "z", view => read(view).Z);
    }

    private void Add(string name, Func<FlyerView, Lane> read)
    {
        builtIn.Add(name.ToLowerInvariant());
        readers.TryAdd(name, read);
    }
}
