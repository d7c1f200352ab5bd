namespace Subsidence.Continuum.Soils;

/// <summary>Mohr and Coulomb's envelope, with no strength in tension.</summary>
public sealed record ShearStrength
{
    private readonly double _intercept, _slope;

    public ShearStrength(double cohesionKpa, double frictionDeg, double dilationDeg = 0)
    {
        Cohesion = cohesionKpa;
        (SinFriction, double cos) = Math.SinCos(double.DegreesToRadians(frictionDeg));
        SinDilation = Math.Sin(double.DegreesToRadians(dilationDeg));
        TanFriction = SinFriction / cos;
        (_intercept, _slope) = (2 * cohesionKpa * cos / (1 - SinFriction), 2 * SinFriction / (1 - SinFriction));
    }

    public double Cohesion { get; }

    public double SinFriction { get; }

    public double TanFriction { get; }

    public double SinDilation { get; }

    /// <summary>A bound on the shear stress whatever the normal one, such as a measured undrained strength.</summary>
    public double Limit { get; init; } = double.PositiveInfinity;

    /// <summary>The deviator σ1 − σ3 at failure under a least principal stress.</summary>
    public double Deviator(double least) => Math.Min(2 * Limit, DrainedDeviator(least));

    public double DrainedDeviator(double least) => _intercept + (_slope * least);
}
