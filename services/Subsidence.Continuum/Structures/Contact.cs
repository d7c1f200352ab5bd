using Subsidence.Continuum.Meshing;
using Subsidence.Continuum.Soils;

namespace Subsidence.Continuum.Structures;

/// <summary>Effective stresses across an interface, kPa. A negative normal one measures a gap.</summary>
internal readonly record struct Traction(double Normal, double Shear);

/// <summary>
/// One node's share of the interface between a wall and an element. It slips by Coulomb's law and opens under tension.
/// Integrating at the nodes keeps its stresses from oscillating.
/// </summary>
/// <param name="Soil">The soil node's sideways unknown; the downward one follows it, as does the wall's.</param>
/// <param name="Side">1 where the soil lies toward greater x.</param>
/// <param name="ShearStiffness">kPa for each metre of slip.</param>
internal sealed record Contact(Spot Spot, int Soil, int Wall, int Side, double Length, double ShearStiffness)
{
    public double NormalStiffness => 10 * ShearStiffness;

    public ShearStrength? Strength { get; init; }

    public double StrengthFactor { get; init; } = 1;

    /// <param name="wallStands">Until then the two sides are one soil, with its full strength.</param>
    public Traction Moved(Traction from, double[] step, bool wallStands)
    {
        double normal = from.Normal + (NormalStiffness * Side * (step[Wall] - step[Soil]));
        double shear = from.Shear + (ShearStiffness * (step[Soil + 1] - step[Wall + 1]));
        if (Strength is null)
        {
            return new(normal, shear);
        }

        // Adhesion fades as a gap opens, so that the traction stays continuous.
        double strength = Math.Clamp(Strength.Cohesion + (normal > 0 ? normal * Strength.TanFriction : normal), 0, Strength.Limit);
        double limit = (wallStands ? StrengthFactor : 1) * strength;
        return new(normal, Math.Max(-limit, Math.Min(limit, shear)));
    }

    public double Pressure(Traction traction) => Strength is null ? traction.Normal : Math.Max(0, traction.Normal);
}
