using Subsidence.Core.Explanations;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Piles;

/// <summary>How a pile bends under horizontal load [4-3].</summary>
internal sealed class LateralDesign(PileCase design, Worksheet sheet)
{
    private const string Clause = "4-3-4";

    private readonly LateralLoading _loading = design.Request.Lateral;
    private readonly PileSection _section = design.Section;

    public LateralResponse Solve()
    {
        sheet.Section("Horizontal load");
        double stiffness = Given(_loading.HasBendingStiffnessKnM2, _loading.BendingStiffnessKnM2)
            ?? (_section.ModulusKpa * _section.InertiaM4);
        sheet.Step(
            "Bending stiffness",
            "EI",
            _loading.HasBendingStiffnessKnM2 ? "given" : $"{N(_section.ModulusKpa)} × {N(_section.InertiaM4)}",
            stiffness,
            "kN·m²",
            Clause);
        var head = new HeadLoad(_loading.LoadKn, _section.Pile.FreeLengthM, _loading.FixedHead, stiffness);
        var result = new LateralResponse { Method = LateralSoil.MethodOf(_loading) };
        var solve = Solver(head, result);
        var pile = solve(head);
        if (result.Method == LateralMethod.Phri)
        {
            result.LeastLengthM = sheet.Step(
                "Embedment needed", "", $"1.5·lm1 = 1.5 × {N(pile.ZeroMomentM!.Value)}", 1.5 * pile.ZeroMomentM.Value, "m", Clause);
        }

        if (result.LeastLengthM > _section.LengthM)
        {
            Refuse(
                "pile.length_m",
                $"is {Exact(_section.LengthM)}, but this method holds only for a long pile, "
                + $"of {Rounded(result.LeastLengthM, 4)} m or more. "
                + "Lengthen it, or use the method finite_beam.");
        }

        Describe(pile, result);
        Set(new LateralLimits(design, result.Method, sheet).Check(pile, solve), load => result.AllowableLoadKn = load);
        CheckSpacing();
        return result;
    }

    private Func<HeadLoad, BentPile> Solver(HeadLoad head, LateralResponse result)
    {
        var soil = new LateralSoil(design, head, sheet);
        if (result.Method == LateralMethod.Phri)
        {
            var (constant, rises) = soil.Phri();
            Set(rises ? constant : null, value => result.PhriKs = value);
            Set(rises ? null : constant, value => result.PhriKc = value);
            var beam = new BeamOnSprings(_section.WidthM * constant, rises ? 1 : 0, 0.5);
            sheet.Step("Length scale", "s", $"(H·EI/(B·k)²)^(1/{(rises ? 7 : 5)}), with k = {N(constant)}", beam.ScaleM(head), "m", Clause);
            return load => beam.Solve(load, (8 * beam.ScaleM(load)) + Math.Min(load.HeightM / 10, 4 * beam.ScaleM(load)));
        }

        double? gradient = soil.Gradient();
        if (result.Method == LateralMethod.FiniteBeam)
        {
            double springs = gradient ?? (_section.WidthM * (result.SubgradeModulusKnPerM3 = soil.Modulus(null)));
            return load => new BeamOnSprings(springs, gradient is null ? 0 : 1, 1).Solve(load, _section.LengthM);
        }

        double spring = _section.WidthM * (result.SubgradeModulusKnPerM3 = soil.Modulus(gradient));
        double beta = sheet.Step(
            "Characteristic number",
            "β",
            $"(B·kh/(4·EI))^¼ = ({N(spring)} / (4 × {N(head.Stiffness)}))^¼",
            Chang.Beta(spring, head.Stiffness),
            "1/m",
            Clause);
        result.LeastLengthM = sheet.Step("Embedment needed", "", "π/β", Math.PI / beta, "m", Clause);
        sheet.Note(
            "chang_linear", Clause, "Chang's springs are linear. The manual prefers the PHRI method unless the two would differ little.");
        return load => Chang.Solve(load, spring, _section.LengthM);
    }

    private void Describe(BentPile pile, LateralResponse result)
    {
        var head = pile.Head;
        string How(string free, string held) => result.Method != LateralMethod.Chang ? "from the beam on springs"
            : $"{(head.IsFixed ? held : free)}, with u = 1 + β·h";
        result.HeadDisplacementM = sheet.Step(
            "Displacement of the head", "yt", How("H·(u³ + 0.5)/(3·EI·β³)", "H·(u³ + 2)/(12·EI·β³)"), pile.HeadDisplacementM, "m", Clause);
        result.GroundDisplacementM =
            sheet.Step("Displacement at the ground", "y0", How("H·u/(2·EI·β³)", "H·u/(4·EI·β³)"), pile.DisplacementsM[0], "m", Clause);
        result.HeadMomentKnM =
            sheet.Step("Moment at the head", "Mt", head.IsFixed ? How("", "H·u/(2·β)") : "a free head", pile.HeadMomentKnM, "kN·m", Clause);
        result.BuriedMomentKnM = sheet.Step(
            "Peak moment in the ground", "Mmax", $"where the shear is 0, at {N(pile.Peak.DepthM)} m", pile.Peak.MomentKnM, "kN·m", Clause);
        result.BuriedMomentDepthM = pile.Peak.DepthM;
        result.HeadRotationDeg = double.RadiansToDegrees(pile.HeadSlope);
        Set(pile.ZeroDisplacementM, depth => result.ZeroDisplacementDepthM = depth);
        void AddPoint(double depth, double displacement, double moment) =>
            result.Points.Add(new LateralPoint { DepthM = depth, DisplacementM = displacement, MomentKnM = moment });
        for (int tenths = 10; tenths > 0 && head.HeightM > 0; tenths--)
        {
            double height = head.HeightM * tenths / 10;
            AddPoint(-height, pile.DisplacementAbove(height), pile.MomentsKnM[0] - (head.LoadKn * height));
        }

        int stride = Math.Max(1, pile.DepthsM.Length / 80);
        for (int node = 0; node < pile.DepthsM.Length && pile.DepthsM[node] <= _section.LengthM + 1e-9; node += stride)
        {
            AddPoint(pile.DepthsM[node], pile.DisplacementsM[node], pile.MomentsKnM[node]);
        }

        if (pile.DisplacementsM[0] > 0.1 * _section.WidthM)
        {
            sheet.Warn(
                "lateral_displacement_large",
                Clause,
                "The pile moves more than a tenth of its width at the ground, where the soil has mostly yielded.");
        }
    }

    private void CheckSpacing()
    {
        if (design.Block is not { } block)
        {
            return;
        }

        // Table 5-10. Where the soil is not known to be sand, the wider spacings of clay hold.
        bool sand = _loading.SandDensity != 0 || _loading.HasSubgradeGradientKnPerM3
            || design.Soil?.Strata.Between(0, Math.Min(_section.LengthM, 8 * _section.WidthM)).All(bed => !bed.IsClay) == true;
        var (group, (across, along)) = (design.Request.Group, sand ? (1.5, 2.5) : (3.0, 4.0));
        if ((group.Rows > 1 && block.RowSpacingM < across * _section.WidthM)
            || (group.Columns > 1 && group.SpacingM < along * _section.WidthM))
        {
            sheet.Warn(
                "lateral_group_action",
                "4-3-5",
                $"The piles stand closer than {across} widths across the load or {along} along it, so each resists less than one alone. "
                + "The manual gives no reduction.")
                .About("group.spacing_m");
        }
    }
}
