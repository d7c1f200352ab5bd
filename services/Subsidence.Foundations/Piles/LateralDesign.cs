using Subsidence.Core.Explanations;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Piles;

/// <summary>A pile under horizontal load, and the most that it may take [4-3].</summary>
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
        var usage = Limits(pile, result.Method);
        Set(usage is null ? null : AllowableKn(load => usage(solve(head with { LoadKn = load }))), load => result.AllowableLoadKn =
            sheet.Step("Allowable horizontal load", "Ha", "the greatest within every limit", load, "kN", "4-3"));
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
            sheet.Omit("pile_overturning", "4-3", "Yield of the soil round a short pile: the springs have no limit.");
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
        result.Points.Add(Enumerable.Range(0, head.HeightM > 0 ? 10 : 0).Select(index => head.HeightM * (10 - index) / 10).Select(height =>
            new LateralPoint
            {
                DepthM = -height,
                DisplacementM = pile.DisplacementAbove(height),
                MomentKnM = pile.MomentsKnM[0] - (head.LoadKn * height)
            }));
        int stride = Math.Max(1, pile.DepthsM.Length / 80);
        result.Points.Add(
            pile.DepthsM.Index().Where(node => node.Index % stride == 0 && node.Item <= _section.LengthM + 1e-9).Select(node =>
            new LateralPoint
            {
                DepthM = node.Item,
                DisplacementM = pile.DisplacementsM[node.Index],
                MomentKnM = pile.MomentsKnM[node.Index]
            }));
        if (pile.DisplacementsM[0] > 0.1 * _section.WidthM)
        {
            sheet.Warn(
                "lateral_displacement_large",
                Clause,
                "The pile moves more than a tenth of its width at the ground, where the soil has mostly yielded.");
        }
    }

    /// <returns>The greatest share of any limit that a pile uses; null where there is no limit.</returns>
    private Func<BentPile, double>? Limits(BentPile pile, LateralMethod method)
    {
        List<Func<BentPile, double>> shares = [];
        if (_loading.HasAllowableDisplacementM)
        {
            sheet.Check(
                "head_displacement",
                "Displacement of the head against the allowable",
                1000 * pile.HeadDisplacementM,
                1000 * _loading.AllowableDisplacementM,
                "mm",
                "4-3");
            shares.Add(each => each.HeadDisplacementM / _loading.AllowableDisplacementM);
        }
        else
        {
            sheet.Omit("head_displacement", "4-3", "Displacement of the head: give lateral.allowable_displacement_m.");
        }

        double inertia = _section.KnowsInertia ? _section.InertiaM4 : pile.Head.Stiffness / _section.ModulusKpa;
        double modulus = 2 * inertia / _section.DepthM, axial = design.Axial.LoadKn / _section.AreaM2;
        void Stress(string name, string description, double fromAxial, double allowable)
        {
            sheet.Check(name, description, (pile.GreatestMomentKnM / modulus) + fromAxial, allowable, "kPa", "4-4");
            shares.Add(each => each.GreatestMomentKnM / modulus / Math.Max(1e-9, allowable - fromAxial));
        }

        if (_section.AllowableBendingKpa is double bending)
        {
            Stress("bending_stress", "Bending and axial stress against the allowable", axial, bending);
        }
        else
        {
            sheet.Omit("bending_stress", "4-4", "The bending stress: give pile.allowable_bending_kpa.");
        }

        if (_section is { PrestressKpa: not null, AllowableTensionKpa: double tension })
        {
            Stress("bending_tension", "Tension in bending against the allowable", -axial, tension);
        }
        else if (_section.IsCast)
        {
            sheet.Omit("pile_reinforcement", "4-4", "The steel in tension. Stresses are those of the uncracked section.");
        }

        return shares.Count == 0 ? null : each => Math.Max(
            shares.Max(share => share(each)), method == LateralMethod.Phri ? 1.5 * each.ZeroMomentM!.Value / _section.LengthM : 0);
    }

    // Every share is close to a power of the load, so the secant method on logarithms is all but exact.
    private double AllowableKn(Func<double, double> usage)
    {
        double load = Math.Log(_loading.LoadKn), used = Math.Log(usage(_loading.LoadKn)), power = 1;
        for (int iteration = 0; iteration < 60 && used < 20; iteration++)
        {
            double next = load - Math.Clamp(used / power, -3, 3), reached = Math.Log(usage(Math.Exp(next)));
            if (Math.Abs(reached) < 1e-5)
            {
                return Math.Exp(next);
            }

            (power, load, used) = (Math.Clamp((reached - used) / (next - load), 0.1, 2.5), next, reached);
        }

        // The axial load alone takes all of the allowable stress.
        return used >= 20 ? 0 : throw new CalculationFailedException("The allowable horizontal load was not found.");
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
