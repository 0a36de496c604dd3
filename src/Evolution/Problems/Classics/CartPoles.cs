using System.Runtime.CompilerServices;
using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>
/// Two uniform poles hinged side by side on a cart, with the constants of Wieland, "Evolving Neural Network Controllers
/// for Unstable Systems". Each coordinate comes with its rate: the cart's position in metres, and each pole's lean
/// towards +x in radians.
/// </summary>
internal readonly record struct CartPoles(Coordinate Cart, Coordinate LongPole, Coordinate ShortPole)
{
    public const double Gravity = 9.8,
        CartMass = 1,
        PoleMassPerMetre = 0.1,
        LongLength = 1,
        ShortLength = 0.1;
    public const double CartFriction = 5e-4,
        HingeFriction = 2e-6;

    /// <summary>One step of the classical Runge–Kutta method, under a force on the cart in newtons.</summary>
    public CartPoles After(double seconds, double force)
    {
        CartPoles k1 = Rates(force),
            k2 = Plus(k1, seconds / 2).Rates(force),
            k3 = Plus(k2, seconds / 2).Rates(force),
            k4 = Plus(k3, seconds).Rates(force);
        return Plus(k1.Plus(k2, 2).Plus(k3, 2).Plus(k4, 1), seconds / 6);
    }

    // How a pole turns and pushes if the cart does not accelerate, and how each changes for every m/s² that it does.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Turn, double TurnLoss, double Push, double PushLoss) Pole(Coordinate lean, double length)
    {
        (double sin, double cos) = PortableMath.SinCos(lean.Value);
        double mass = PoleMassPerMetre * length,
            moment = mass * length / 2,
            inertia = mass * length * length / 3;
        double turn = ((moment * Gravity * sin) - (HingeFriction * lean.Rate)) / inertia,
            turnLoss = moment * cos / inertia;
        return (
            turn,
            turnLoss,
            moment * ((lean.Rate * lean.Rate * sin) - (turn * cos)),
            mass - (moment * cos * turnLoss)
        );
    }

    private CartPoles Rates(double force)
    {
        var a = Pole(LongPole, LongLength);
        var b = Pole(ShortPole, ShortLength);
        double acceleration =
            (force - (CartFriction * Math.Sign(Cart.Rate)) + a.Push + b.Push) / (CartMass + a.PushLoss + b.PushLoss);
        return new(
            new(Cart.Rate, acceleration),
            new(LongPole.Rate, a.Turn - (a.TurnLoss * acceleration)),
            new(ShortPole.Rate, b.Turn - (b.TurnLoss * acceleration))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CartPoles Plus(CartPoles other, double factor) =>
        new(
            Cart.Plus(other.Cart, factor),
            LongPole.Plus(other.LongPole, factor),
            ShortPole.Plus(other.ShortPole, factor)
        );
}

internal readonly record struct Coordinate(double Value, double Rate = 0)
{
    public Coordinate Plus(Coordinate other, double factor) =>
        new(Value + (factor * other.Value), Rate + (factor * other.Rate));
}
