using Evolve.Core;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Evolve.Physics;

/// <summary>
/// The unsteady vortex-lattice method, after Katz and Plotkin, with a wake that is frozen in the air. The wings move as
/// they are told, and share one flow. It has no stall, and shares no formula for lift with the strips that fly.
/// </summary>
internal static class VortexLattice
{
    // As a share of the narrowest panel: small enough to leave the velocity at its middle as it is.
    private const double CoreShare = 0.02;

    /// <summary>Starts the wings from still air, and gives every step after the first, without end.</summary>
    public static IEnumerable<LatticeStep> Fly(IReadOnlyList<LatticeWing> wings, LatticeAir air, double start)
    {
        Solution before = Solve(wings, air, start);
        Solution now = Solve(wings, air, start + air.Step);
        for (int step = 2; ; step++)
        {
            // A backward difference would lag by half a step, and turn added mass into false power.
            Solution next = Solve(wings, air, start + (step * air.Step));
            IEnumerable<LatticeLoad> ofGrowth = now.LoadsOfGrowth.Select(
                (load, ring) => load * ((next.Circulation[ring] - before.Circulation[ring]) / (2 * air.Step))
            );
            yield return new LatticeStep(now.Time, now.Steady + LatticeLoad.Sum(ofGrowth), now.Shed);
            before = now;
            now = next;
        }
    }

    private static Solution Solve(IReadOnlyList<LatticeWing> wings, LatticeAir air, double time)
    {
        foreach (LatticeWing wing in wings)
        {
            wing.MoveTo(time);
        }

        double core = CoreShare * wings.Min(NarrowestPanel);
        double[] circulation = FindCirculation(wings, core);
        int first = 0;
        foreach (LatticeWing wing in wings)
        {
            wing.Circulation = circulation[first..(first + wing.PanelCount)];
            first += wing.PanelCount;
        }

        IEnumerable<LatticeLoad> profile = wings.SelectMany(wing =>
            Enumerable.Range(0, wing.Grid.Columns).Select(wing.Profile)
        );
        return new Solution(
            time,
            circulation,
            KuttaJoukowski(wings, core, air.Density) + LatticeLoad.Sum(profile),
            [.. wings.SelectMany(wing => wing.LoadsOfGrowth())],
            [.. wings.Select(wing => wing.TrailingEdge)]
        );
    }

    private static double NarrowestPanel(LatticeWing wing) =>
        wing.Panels.Min(panel =>
        {
            double length = wing.Grid.Aft(panel.Row, panel.Column).Length;
            return Math.Min(length, wing.Grid.Area(panel.Row, panel.Column).Length / length);
        });

    // Through each panel, the rings' flow must make up the difference between the panel's own motion and the wake's flow.
    private static double[] FindCirculation(IReadOnlyList<LatticeWing> wings, double core)
    {
        (Vector3D Place, Vector3D Velocity, Vector3D Normal)[] panels =
        [
            .. wings.SelectMany(wing => wing.Panels.Select(wing.Boundary)),
        ];
        var induced = new InducedVelocities([.. panels.Select(panel => panel.Place)], core);
        induced.Add(wings.SelectMany(wing => wing.WakeVortices()));
        var wanted = new DenseVector([.. panels.Select((panel, i) => (panel.Velocity - induced[i]).Dot(panel.Normal))]);

        var influence = new DenseMatrix(panels.Length);
        foreach ((int ring, Vortex[] sides) in wings.SelectMany(wing => wing.Panels.Select(wing.Ring)).Index())
        {
            induced.Clear();
            induced.Add(sides);
            Span<double> column = influence.Values.AsSpan(ring * panels.Length, panels.Length);
            for (int i = 0; i < column.Length; i++)
            {
                column[i] = induced[i].Dot(panels[i].Normal);
            }
        }

        return influence.LU().Solve(wanted).ToArray();
    }

    private static LatticeLoad KuttaJoukowski(IReadOnlyList<LatticeWing> wings, double core, double density)
    {
        (Vortex Vortex, Vector3D Velocity)[] bound = [.. wings.SelectMany(wing => wing.BoundVortices())];
        var induced = new InducedVelocities([.. bound.Select(side => side.Vortex.Middle)], core);
        induced.Add(bound.Select(side => side.Vortex));
        induced.Add(wings.SelectMany(wing => wing.RearVortices().Concat(wing.WakeVortices())));
        return LatticeLoad.Sum(
            bound.Select(
                (side, i) =>
                {
                    Vector3D flow = induced[i] - side.Velocity;
                    Vector3D force =
                        flow.Cross(side.Vortex.To - side.Vortex.From) * (density * side.Vortex.Circulation);
                    return LatticeLoad.At(force, side.Velocity);
                }
            )
        );
    }

    private sealed record Solution(
        double Time,
        double[] Circulation,
        LatticeLoad Steady,
        LatticeLoad[] LoadsOfGrowth,
        WakeRow[] Shed
    );
}

/// <param name="Density">kg/m³.</param>
/// <param name="Viscosity">Pa·s.</param>
/// <param name="Step">s. In it, a wing should advance by about the length of a panel.</param>
/// <param name="WakeSteps">For how many steps the wake is kept.</param>
internal sealed record LatticeAir(double Density, double Viscosity, double Step, int WakeSteps);

/// <param name="Time">s.</param>
/// <param name="Load">On all the wings.</param>
/// <param name="Shed">What each wing leaves in the air.</param>
internal sealed record LatticeStep(double Time, LatticeLoad Load, IReadOnlyList<WakeRow> Shed);
