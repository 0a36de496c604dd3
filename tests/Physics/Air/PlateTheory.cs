using System.Numerics;

namespace Evolve.Tests;

/// <summary>Theodorsen's lift and Garrick's mean thrust and power, for a metre of an endless plate that plunges and pitches.</summary>
/// <param name="Lift">Its amplitude.</param>
/// <param name="Inertia">The part of the lift that accelerates the added mass in plunge.</param>
/// <param name="Suction">The part of the thrust that acts on the leading edge.</param>
/// <param name="Thrust">N.</param>
/// <param name="Power">W.</param>
internal sealed record PlateTheory(Complex Lift, Complex Inertia, double Suction, double Thrust, double Power)
{
    /// <summary>
    /// Each quantity is the real part of its amplitude times e^iωt, with ω the rate: the mid-chord's speed downwards, and the
    /// pitch.
    /// </summary>
    public static PlateTheory Of(
        Complex theodorsen,
        double density,
        double speed,
        double chord,
        double rate,
        Complex down,
        Complex pitch
    )
    {
        static double Mean(Complex a, Complex b) => (a * Complex.Conjugate(b)).Real / 2;
        Complex pitchRate = Complex.ImaginaryOne * rate * pitch;
        double addedMass = Math.PI * density * chord * chord / 4;
        Complex sink = down + (speed * pitch);
        Complex lagged = theodorsen * (sink + (pitchRate * chord / 4));
        Complex circulatory = Math.PI * density * chord * speed * lagged;
        Complex lift = circulatory + (addedMass * Complex.ImaginaryOne * rate * sink);
        Complex moment = (circulatory - (addedMass * speed * pitchRate)) * chord / 4;
        Complex leading = lagged - (pitchRate * chord / 4);
        double suction = Math.PI * density * chord * Mean(leading, leading);
        return new PlateTheory(
            lift,
            addedMass * Complex.ImaginaryOne * rate * down,
            suction,
            suction - Mean(lift, pitch),
            Mean(lift, down) - Mean(moment, pitchRate)
        );
    }
}
