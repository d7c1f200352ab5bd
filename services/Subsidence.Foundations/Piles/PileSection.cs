using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Inputs;

namespace Subsidence.Foundations.Piles;

/// <summary>A pile's dimensions and material, with every default filled in.</summary>
internal sealed class PileSection(Pile pile, LoadCondition condition = LoadCondition.Normal)
{
    /// <summary>The share of fc at which concrete crushes under sustained load.</summary>
    public const double CrushingShare = 0.85;

    public Pile Pile => pile;

    public double LengthM => pile.LengthM;

    public double WholeLengthM => pile.LengthM + pile.FreeLengthM;

    public bool IsRound => pile.HasDiameterM;

    public bool IsSteel => pile.Material == PileMaterial.Steel;

    public bool IsHSection => pile.OpenEnded && !IsRound && !pile.HasWallThicknessM;

    public bool IsCast => pile.Material is PileMaterial.CastCased or PileMaterial.CastUncased;

    public bool IsDriven => pile.Installation == PileInstallation.Driven || (pile.Installation == PileInstallation.Unspecified && !IsCast);

    /// <summary>Across a lateral load.</summary>
    public double WidthM => IsRound ? pile.DiameterM : pile.WidthM;

    /// <summary>Along a lateral load.</summary>
    public double DepthM => Given(pile.HasSectionDepthM, pile.SectionDepthM) ?? WidthM;

    public double LeastWidthM => Math.Min(WidthM, DepthM);

    public double PerimeterM => IsRound ? Math.PI * WidthM : 2 * (WidthM + DepthM);

    /// <summary>Within the outline.</summary>
    public double TipAreaM2 => AreaWithin(0);

    public bool NeedsPluggingRatio => pile.OpenEnded && LeastWidthM >= (IsRound ? 0.6 : 0.4);

    public double Plugging => Given(pile.HasPluggingRatio, pile.PluggingRatio) ?? 1;

    public double AreaM2 => Given(pile.HasSectionAreaM2, pile.SectionAreaM2)
        ?? (TipAreaM2 - (pile.HasWallThicknessM ? AreaWithin(pile.WallThicknessM) : 0));

    /// <summary>It is given, or the dimensions show all of the section.</summary>
    public bool KnowsInertia => pile.HasMomentOfInertiaM4 || pile.HasWallThicknessM || !(pile.OpenEnded || IsSteel);

    public double InertiaM4 => Given(pile.HasMomentOfInertiaM4, pile.MomentOfInertiaM4)
        ?? (InertiaWithin(0) - (pile.HasWallThicknessM ? InertiaWithin(pile.WallThicknessM) : 0));

    public double ModulusKpa =>
        Given(pile.HasModulusKpa, pile.ModulusKpa) ?? (IsSteel ? 200e6 : (pile.Material == PileMaterial.Timber ? 10e6 : 20e6));

    public double UnitWeight => IsSteel ? 77 : (pile.Material == PileMaterial.Timber ? 8 : 24);

    public double? YieldKpa =>
        Given(pile.HasYieldStrengthKpa, pile.YieldStrengthKpa)
            ?? (CrushingShare * Given(pile.HasConcreteStrengthKpa, pile.ConcreteStrengthKpa));

    public double? AllowableCompressionKpa => Given(pile.HasAllowableCompressionKpa, pile.AllowableCompressionKpa) ?? Tabulated;

    public double? AllowableBendingKpa => Given(pile.HasAllowableBendingKpa, pile.AllowableBendingKpa)
        ?? (IsCast || PrestressKpa is not null ? Tabulated : null);

    public double? AllowableTensionKpa => Given(pile.HasAllowableTensionKpa, pile.AllowableTensionKpa) ?? (ShortTerm * PrestressKpa);

    /// <summary>The tension that a prestressed pile may take, by table 5-12.</summary>
    public double? PrestressKpa => pile.Material switch
    {
        PileMaterial.PrestressedA => 3000,
        PileMaterial.PrestressedB or PileMaterial.PrestressedC => 5000,
        _ => null,
    };

    /// <summary>Joints lose their shares one on top of another.</summary>
    public double JointReduction => Math.Min(1, pile.Joints.Sum(joint => joint.Reduction));

    private double ShortTerm => condition is LoadCondition.Earthquake ? 1.5 : 1;

    // Table 5-12.
    private double? Tabulated => !pile.HasConcreteStrengthKpa ? null : ShortTerm * pile.Material switch
    {
        PileMaterial.CastCased => Math.Min(0.25 * pile.ConcreteStrengthKpa, 6000),
        PileMaterial.CastUncased or PileMaterial.Unspecified => Math.Min(0.2 * pile.ConcreteStrengthKpa, 5000),
        _ => Math.Min(0.3 * pile.ConcreteStrengthKpa, 12000),
    };

    /// <summary>The share lost with this much in the ground [4-1-7].</summary>
    public double SlendernessReduction(double embeddedM) =>
        Math.Max(0, ((embeddedM + pile.FreeLengthM) / (IsSteel ? 2 * LeastWidthM : LeastWidthM)) - 60) / 100;

    /// <summary>Of the pile down to a depth, lightened by the water that its material displaces.</summary>
    public double BuoyantWeightKn(double depthM, double waterTableM) => Math.Max(
        0,
        AreaM2 * ((UnitWeight * (depthM + pile.FreeLengthM))
            - (Strata.WaterWeight * Math.Clamp(depthM - waterTableM, 0, depthM + pile.FreeLengthM))));

    private double AreaWithin(double wallM) => (IsRound ? Math.PI / 4 : 1) * (WidthM - (2 * wallM)) * (DepthM - (2 * wallM));

    private double InertiaWithin(double wallM) => AreaWithin(wallM) * Math.Pow(DepthM - (2 * wallM), 2) / (IsRound ? 16 : 12);
}
