using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A flyer's body, with what its controller and its pictures need besides the physics. Immutable.</summary>
/// <param name="Design">What it was built from.</param>
/// <param name="Definitions">The formula that each of the design's parameters was given.</param>
/// <param name="Parameters">Their values, by names in lower case.</param>
/// <param name="Body">Mirrored parts are expanded.</param>
/// <param name="Size">With every joint at zero.</param>
internal sealed record Creature(
    CreatureDesign Design,
    FormulaTable Definitions,
    IReadOnlyDictionary<string, double> Parameters,
    Articulation Body,
    CreatureSize Size
)
{
    /// <summary>Users' text.</summary>
    public string Name => Design.Name;

    /// <summary>The index of the part that senses and reaches the goal.</summary>
    public int Head => Design.Skeleton.Head;

    /// <summary>In the order of the file.</summary>
    public IReadOnlyList<ServoGroup> Servos => Design.Skeleton.Servos;

    /// <inheritdoc cref="CreatureSize.Mass"/>
    public double Mass => Size.Mass;

    /// <inheritdoc cref="CreatureSize.Span"/>
    public double Span => Size.Span;

    /// <inheritdoc cref="CreatureSize.WingArea"/>
    public double WingArea => Size.WingArea;

    /// <inheritdoc cref="CreatureSize.Wingbeat"/>
    public double Wingbeat => Size.Wingbeat;

    /// <inheritdoc cref="CreatureSize.LengthScale"/>
    public double LengthScale => Size.LengthScale;

    /// <inheritdoc cref="CreatureSize.TimeScale"/>
    public double TimeScale => Size.TimeScale;

    /// <inheritdoc cref="CreatureSize.MassScale"/>
    public double MassScale => Size.MassScale;

    /// <summary>What an experiment's formulas may use: the size, and the parameters, which hide its names.</summary>
    public IReadOnlyDictionary<string, double> Names
    {
        get
        {
            OrderedDictionary<string, double> names = new(Parameters);
            foreach ((string name, double value) in Size.Names)
            {
                names.TryAdd(name, value);
            }

            return names;
        }
    }

    /// <summary>Joint indices, in the body's order.</summary>
    public int[] ServoJoints(ServoRole? role = null) =>
        [.. Servos.Where(group => role is null || group.Role == role).SelectMany(group => group.Joints).Order()];

    /// <summary>The same body, given other formulas for parameters that none of its parts uses.</summary>
    /// <exception cref="InputException">One is not a finite number.</exception>
    public Creature WithUnusedParameters(FormulaTable definitions) =>
        this with
        {
            Definitions = definitions,
            Parameters = CreatureDesign.Evaluate(definitions),
        };

    /// <summary>A creature file whose defaults give this body.</summary>
    public TableNode ToFile()
    {
        TableNode file = Design.Source.Copy();
        if (Parameters.Count > 0)
        {
            file.Set(CreatureFile.Parameters.Key, CreatureFile.Parameters.Write(Definitions));
        }

        return file;
    }

    public Actor ToActor() => new(Name, Design.Shapes(this));
}

/// <summary>A servo by itself, or a left one and then its mirror image.</summary>
internal sealed record ServoGroup(ServoRole Role, int[] Joints);

/// <summary>What the symmetric gait does with a servo.</summary>
public enum ServoRole
{
    /// <summary>Beats a wing.</summary>
    Flap,

    /// <summary>Pitches a wing, in time with its beat.</summary>
    Feather,

    /// <summary>Holds a tail or another surface at an angle.</summary>
    Steer,
}
