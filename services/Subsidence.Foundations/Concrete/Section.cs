using Subsidence.V1;

namespace Subsidence.Foundations.Concrete;

/// <summary>A metre's width of a reinforced slab, by ACI 318M-11. Lengths are in m and stresses in kPa, but bars are in mm.</summary>
internal sealed record Section(ReinforcedConcrete Materials, double Thickness)
{
    private const double ShearFactor = 0.75, FlexureFactor = 0.9;

    public double StrengthMpa => Materials.HasStrengthKpa ? Materials.StrengthKpa / 1000 : 25;

    public double YieldMpa => Materials.HasYieldStrengthKpa ? Materials.YieldStrengthKpa / 1000 : 400;

    /// <summary>Clause 8.5.1.</summary>
    public double Modulus => Materials.HasModulusKpa ? Materials.ModulusKpa : 4.7e6 * Math.Sqrt(StrengthMpa);

    public double UnitWeight => Materials.HasUnitWeightKnPerM3 ? Materials.UnitWeightKnPerM3 : 25;

    public double CoverMm => Materials.HasCoverMm ? Materials.CoverMm : 75;

    public double BarMm => Materials.HasBarDiameterMm ? Materials.BarDiameterMm : 20;

    /// <summary>d: the mean of the two directions of a mesh.</summary>
    public double Depth => Thickness - ((CoverMm + BarMm) / 1000);

    /// <summary>0.75·√f′c, with the root held to 8.3 MPa (clause 11.1.2).</summary>
    public double ShearStress => ShearFactor * 1000 * Math.Min(Math.Sqrt(StrengthMpa), 8.3);

    /// <summary>kN/m.</summary>
    public double OneWayCapacity => ShearStress * Depth / 6;

    /// <summary>Of the gross section, in both meshes together.</summary>
    public double ShrinkageRatio => Materials.HasShrinkageSteelRatio ? Materials.ShrinkageSteelRatio
        : YieldMpa < 420 ? 0.002
        : Math.Max(0.0018 * 420 / YieldMpa, 0.0014);

    // The compression block of a section whose steel strains by 0.005 (clauses 10.2.7.3 and 10.3.4).
    private double DeepestBlock => 0.375 * Math.Clamp(0.85 - (0.05 * (StrengthMpa - 28) / 7), 0.65, 0.85) * Depth;

    public static double BarArea(double diameterMm) => Math.PI * diameterMm * diameterMm / 4;

    /// <summary>mm²/m for a moment in kN·m/m; the most that is of use where the section is too thin.</summary>
    public double SteelFor(double moment)
    {
        double block = Depth - Math.Sqrt(Math.Max(0, (Depth * Depth) - (2 * moment / (FlexureFactor * 850 * StrengthMpa))));
        return 0.85e6 * Math.Min(block, DeepestBlock) * StrengthMpa / YieldMpa;
    }

    /// <summary>kN·m/m for steel in mm²/m.</summary>
    public double MomentCapacity(double steel)
    {
        double block = Math.Min(DeepestBlock, steel * YieldMpa / (0.85e6 * StrengthMpa));
        return FlexureFactor * 850 * StrengthMpa * block * (Depth - (block / 2));
    }
}
