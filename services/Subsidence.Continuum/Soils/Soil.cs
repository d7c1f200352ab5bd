namespace Subsidence.Continuum.Soils;

/// <summary>Effective stress in kPa, compression positive. Y is downward, and Z is out of the section.</summary>
internal readonly record struct Stress(double X, double Y, double Z, double Shear);

/// <summary>A step of strain, compression positive; shear is the engineering strain. Z stays 0 in a plane section.</summary>
internal readonly record struct Strain(double X, double Y, double Shear, double Z = 0);

/// <summary>
/// How a point yielded in its last step, from the mildest to the gravest. As wide as a double, so a state has no padding.
/// </summary>
public enum Yielding : long
{
    None,
    Cap,
    Hardening,
    Tension,
    Failure,
}

/// <summary>What a point of soil remembers.</summary>
/// <param name="PlasticShear">The accumulated plastic shear strain γp.</param>
/// <param name="Preconsolidation">The size of the cap, kPa, in the model's own measure of stress.</param>
internal readonly record struct SoilState(Stress Stress, double PlasticShear = 0, double Preconsolidation = 0, Yielding Yielding = default);

/// <summary>The symmetric matrix from strain to stress within the section, kPa.</summary>
internal readonly record struct Stiffness(double XX, double XY, double YY, double Shear);

/// <summary>A law of stress and strain. It holds no state, so one instance serves many points and threads.</summary>
public abstract class Soil
{
    internal virtual bool IsLinear => false;

    /// <summary>Null for a soil that cannot fail.</summary>
    internal virtual ShearStrength? Strength => null;

    /// <summary>The state after a step of strain. It is continuous in the strain, which the equilibrium iteration relies on.</summary>
    internal abstract SoilState Strained(in SoilState from, in Strain strain);

    /// <summary>The stiffness that steers the iteration. It affects how fast equilibrium is found, but not where.</summary>
    internal abstract Stiffness StiffnessAt(in SoilState state);

    /// <summary>The state of soil that rests under a stress, and once bore a greater vertical one.</summary>
    internal virtual SoilState AtRest(Stress stress, double preconsolidationKpa) => new(stress);
}
