using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Piles;

/// <summary>A pile request that has been checked, with what its parts share.</summary>
internal sealed class PileCase
{
    /// <exception cref="InvalidInputException">With every fault of the request.</exception>
    public PileCase(PileRequest request)
    {
        var faults = new Faults();
        FieldLimits.Check(request, "", faults);
        (Request, Axial, Section) = (request, request.Axial ?? new(), new(request.Pile ?? new(), request.Condition));
        CheckPile(Section.Pile, faults);
        var strata = request.Ground is { Layers.Count: > 0 } ? Strata.Read(request.Ground, faults) : null;
        faults.ThrowIfAny();

        Soil = strata is null ? null : new(strata, Section, Axial);
        Block = request.Group is { } group && group.Rows * group.Columns > 1 ? new(group, Section) : null;
        strata?.CheckReaches(Section.LengthM, "pile.length_m", faults);
        CheckGroup(faults);
        bool asked = request is { Axial: not null } or { NegativeFriction: not null }
            or { PullOut: null, Downdrag: null, Lateral: null, RakedPair: null, Driving: null };
        var optional = asked ? faults : new Faults();
        CheckAxial(optional);
        HasAxial = !optional.Any;
        optional = request.PullOut is not null ? faults : new Faults();
        CheckPullOut(optional);
        CanPullOut = !optional.Any;
        CheckParts(faults);
        faults.ThrowIfAny();
    }

    public PileRequest Request { get; }

    public AxialLoading Axial { get; }

    /// <summary>In compression. Null where none is given.</summary>
    public double? WorkingLoadKn => Axial.HasLoadKn ? Axial.LoadKn : Request.Downdrag?.LoadKn;

    public PileSection Section { get; }

    /// <summary>Null where the ground has no layers.</summary>
    public PileSoil? Soil { get; }

    /// <summary>Null for a pile alone.</summary>
    public PileBlock? Block { get; }

    /// <summary>The axial capacity was asked for, or can be found anyway.</summary>
    public bool HasAxial { get; }

    public bool CanPullOut { get; }

    /// <summary>Null, with a fault, where there are no layers.</summary>
    public PileSoil? NeedSoil(Faults faults)
    {
        faults.Require(Soil is not null, "ground.layers", "is missing.");
        return Soil;
    }

    public void CheckPlugging(Faults faults) => faults.Require(
        !Section.NeedsPluggingRatio || Section.Pile.HasPluggingRatio,
        "pile.plugging_ratio",
        "is missing. An open pile this wide may not plug, and the manual has no rule for it: take the ratio from load tests.");

    private void CheckPile(Pile pile, Faults faults)
    {
        if (Request.Pile is null)
        {
            return;
        }

        faults.Require(pile.HasDiameterM != pile.HasWidthM, "pile", "needs exactly one of diameter_m and width_m.");
        faults.Require(!pile.HasDiameterM || !pile.HasSectionDepthM, "pile.section_depth_m", "is given for a round pile.");
        bool sized = !faults.Any;
        faults.Require(
            !sized || 2 * pile.WallThicknessM <= Section.LeastWidthM, "pile.wall_thickness_m", "is more than half the pile's width.");
        faults.Require(
            !sized || pile.SectionAreaM2 <= 1.001 * Section.TipAreaM2, "pile.section_area_m2", "is more than the pile's outline holds.");
        faults.Require(
            pile.HasSectionAreaM2 || pile.HasWallThicknessM || !(pile.OpenEnded || Section.IsSteel),
            Section.IsHSection ? "pile.section_area_m2" : "pile.wall_thickness_m",
            "is missing. A steel or open pile needs its wall's thickness, or its section's area.");
        faults.Require(pile.OpenEnded || !pile.HasPluggingRatio, "pile.plugging_ratio", "is given, but the pile is not open_ended.");
        faults.Require(
            !pile.HasConcreteStrengthKpa || pile.Material is not (PileMaterial.Steel or PileMaterial.Timber),
            "pile.concrete_strength_kpa",
            "is given, but the pile is not of concrete.");
        foreach (var (index, joint) in pile.Joints.Index())
        {
            string path = $"pile.joints[{index}]";
            faults.Require(
                joint.DepthM < pile.LengthM && joint.DepthM > -pile.FreeLengthM,
                $"{path}.depth_m",
                $"is {Exact(joint.DepthM)}, which is not within the pile.");
            faults.Require(
                joint.InspectedWeld || joint.HasReduction,
                $"{path}.reduction",
                "is missing. The manual gives no figure, except 0 for an inspected weld.");
        }
    }

    private void CheckGroup(Faults faults)
    {
        if (Block is { } block)
        {
            const string Overlap = "is less than the pile's size, so the piles would overlap.";
            faults.Require(Request.Group.Columns == 1 || Request.Group.SpacingM >= Section.DepthM, "group.spacing_m", Overlap);
            string across = Request.Group.HasRowSpacingM ? "group.row_spacing_m" : "group.spacing_m";
            faults.Require(Request.Group.Rows == 1 || block.RowSpacingM >= Section.WidthM, across, Overlap);
        }
    }

    private void CheckAxial(Faults faults)
    {
        if (Axial.LoadTest is { } test)
        {
            faults.Require(
                test.HasUltimateKn || test.HasYieldKn || test.HasGreatestKn,
                "axial.load_test",
                "needs ultimate_kn, yield_kn or greatest_kn.");
        }
        else
        {
            faults.Require(Section.IsDriven, "axial.load_test", "is missing. The manual's formulas hold only for piles driven by hammer.");
            faults.Require(
                Section.SlendernessReduction(Section.LengthM) < 1,
                "pile.length_m",
                "makes the pile so slender that nothing is left of its capacity.");
        }

        bool withShaft = Request.NegativeFriction is not null || (Block is not null && !Request.Group.HasShearStrengthKpa);
        if ((Axial.LoadTest is null || Block is not null || withShaft) && NeedSoil(faults) is { } soil)
        {
            if (withShaft || (Axial.LoadTest is null && soil.RockStrengthKpa is null))
            {
                soil.CheckShaft(faults);
            }

            if (Axial.LoadTest is null || Request.NegativeFriction is not null)
            {
                soil.CheckTip(faults);
                CheckPlugging(faults);
            }

            Block?.CheckBase(soil, faults);
        }
    }

    private void CheckPullOut(Faults faults)
    {
        if (Request.PullOut is not { HasTestLoadKn: true })
        {
            faults.Require(
                Section.IsDriven, "pull_out.test_load_kn", "is missing. The manual's formulas hold only for piles driven by hammer.");
        }

        if (Request.PullOut is not { HasTestLoadKn: true } || Block is not null)
        {
            NeedSoil(faults)?.CheckShaft(faults);
        }
    }

    private void CheckParts(Faults faults)
    {
        if (Request.NegativeFriction is not null && Soil is not null)
        {
            const string Path = "negative_friction.settling_depth_m";
            double? depth = NegativeFrictionRule.SettlingDepthM(this);
            faults.Require(depth is not null, Path, "is missing, and the pile passes right through no clay.");
            faults.Require(!(depth > Section.LengthM + 1e-9), Path, "is below the tip. The rule is for end-bearing piles: use downdrag.");
            foreach (var (index, joint) in Section.Pile.Joints.Index())
            {
                faults.Require(
                    !(joint.ChangesSection && joint.DepthM >= 0 && joint.DepthM <= depth),
                    $"pile.joints[{index}].changes_section",
                    "is true where negative friction acts. The section must not change there.");
            }
        }

        if (Request.Downdrag is not null)
        {
            DowndragStudy.Check(this, faults);
        }

        if (Request.Lateral is not null)
        {
            LateralSoil.Check(this, faults);
        }

        if (Request.RakedPair is not null)
        {
            RakedPiles.Check(this, faults);
        }

        if (Request.Driving is not null)
        {
            DrivingControl.Check(Request.Driving, Section, faults);
        }
    }
}
