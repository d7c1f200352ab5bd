using Subsidence.Core.Explanations;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Slopes;

/// <summary>The check, findings and steps of a slope.</summary>
internal sealed class SlopeAccount(SlopeGeometry section, SlipFinder finder, SlopeResult result)
{
    private const double LeastDenominator = 0.2;

    private readonly Worksheet _sheet = new();
    private readonly SlopeRequest _request = section.Request;
    private readonly string _clause = section.Gravity is not null ? "2-5" : (result.Method == SlopeMethod.Planar ? "6-2-2" : "6-2-1");

    private bool IsSearch => _request.Circle is null && _request.Plane is null;

    private LoadCondition Condition => section.Condition;

    public void Add(CriticalSlip critical, OtherSlips others)
    {
        var slip = critical.Slip;
        SlopeInputs.Warn(section, _sheet);
        AddSteps(slip);
        result.RequiredSafetyFactor = Required();
        _sheet.CheckFactor("stability", "of the slip", result.RequiredSafetyFactor, result.SafetyFactor, _clause);
        ExplainMethod();
        ExplainSoils();
        if (IsSearch)
        {
            ExplainSearch(slip, critical.IsAtLimit);
        }

        Omit(slip);
        string what = $"{(IsSearch ? "critical" : "given")} {(slip.IsPlane ? "plane" : "circle")}";
        string depth = result.DepthM < 0.005 ? "along the surface" : $"and is {Rounded(result.DepthM)} m deep";
        result.Summary =
            $"The {what} has a safety factor of {Rounded(result.SafetyFactor, 4)}, {(_sheet.Passes ? "which meets" : "short of")} the "
            + $"{Exact(result.RequiredSafetyFactor)} required. It runs from {Rounded(Math.Round(result.Entry.DistanceM, 2) + 0.0)} m to "
            + $"{Rounded(Math.Round(result.Exit.DistanceM, 2) + 0.0)} m, {depth}.";
        result.Summary += Drainage();
        result.Summary += result.DeepSlip is not { } deep ? ""
            : $" That is a sliver at the surface. The worst deep circle, {Rounded(deep.DepthM)} m down, has "
                + $"{Rounded(deep.SafetyFactor, 4)}; set search.min_depth_m to see it.";
        result.Summary += others.Check(method => _request.HasRequiredSafetyFactor ? _request.RequiredSafetyFactor : Least(method), _sheet);
        if (others.Seam is { } seam && seam.SafetyFactor < result.SafetyFactor)
        {
            _sheet.Warn(
                "seam_governs",
                "",
                $"A block on '{seam.Layer}' is less safe than the {what}. The output safety_factor leaves that out: "
                + "for the chance of failure, use seam_slip.safety_factor.");
        }

        result.Passes = _sheet.Passes;
        result.Checks.Add(_sheet.Checks);
        result.NotChecked.Add(_sheet.Omitted);
        result.Findings.Add(_sheet.Explanation.Findings);
        result.Steps.Add(_sheet.Explanation.Steps);
    }

    private void Omit(Slip slip)
    {
        _sheet.Omit("liquefaction", "2-6-6", "Liquefaction, and other loss of strength in an earthquake.");
        if (!IsSearch)
        {
            _sheet.Omit("critical_slip", _clause, $"Every other slip. Leave out {(slip.IsPlane ? "plane" : "circle")} to seek the worst.");
        }
        else
        {
            string slips = result.SeamSlip is null ? "Composite slips, as along a weak seam." : "Composite slips, but for blocks on seams.";
            _sheet.Omit("other_slip_shapes", "6-2", slips);
        }

        if (Condition == LoadCondition.Earthquake)
        {
            _sheet.Omit("normal_condition", _clause, "The slope with no earthquake, which needs a higher safety factor.");
        }
    }

    // A sentence on which strength acts, where a layer has two.
    private string Drainage()
    {
        if (result.HasDrainedSafetyFactor)
        {
            return section.IsDrained
                ? $" The drained strength governs, in the long term; undrained, the factor is {Rounded(result.UndrainedSafetyFactor, 4)}."
                : $" The undrained strength governs, in the short term; drained, the factor is {Rounded(result.DrainedSafetyFactor, 4)}.";
        }

        if (!section.HasTwoStrengths)
        {
            return "";
        }

        var (used, other) = section.IsDrained ? ("drained", "short") : ("undrained", "long");
        string why = _request.Drainage == SlopeDrainage.Unspecified ? "this load is too brief for clay to drain" : $"drainage is {used}";
        _sheet.Omit($"{other}_term", _clause, $"Stability in the {other} term, since {why}.");
        return $" That is with the {used} strength alone: the {other} term is not checked.";
    }

    private double Least(SlopeMethod method) => section.Gravity is not null ? (Condition == LoadCondition.Normal ? 1.2 : 1)
        : Condition == LoadCondition.Earthquake ? 1
        : method == SlopeMethod.Planar ? 1.2 : 1.3;

    private double Required()
    {
        bool quake = Condition == LoadCondition.Earthquake, piled = _request.CompactionPileZones.Count > 0;
        bool circle = section.Gravity is null && result.Method != SlopeMethod.Planar;
        if (circle && quake && !_request.HasRequiredSafetyFactor)
        {
            _sheet.Warn(
                "seismic_factor_assumed",
                _clause,
                "The manual gives no safety factor for circles in an earthquake. The 1 that it gives for planes is used.")
                .About("required_safety_factor");
        }

        if (circle && !quake && _request.HasRequiredSafetyFactor && _request.RequiredSafetyFactor is >= 1.1 and < 1.3)
        {
            _sheet.Warn(
                "needs_monitoring",
                piled ? "7-10-4" : _clause,
                "A factor of 1.1 to 1.3 is allowed only with reliable data and monitored construction.")
                .About("required_safety_factor");
            return _request.RequiredSafetyFactor;
        }

        double? given = Inputs.Given(_request.HasRequiredSafetyFactor, _request.RequiredSafetyFactor);
        return _sheet.SafetyFactor(given, Least(result.Method), "required_safety_factor", _clause);
    }

    private void AddSteps(Slip slip)
    {
        if (section.Gravity is { } wall)
        {
            _sheet.Section("Load of the gravity base");
            _sheet.Step("Loaded width", "2·b′", "B − 2·|e|", wall.ToM - wall.FromM, "m", _clause);
            _sheet.Step(
                "Pressure on it",
                "q",
                $"V/(2·b′) = {N(_request.GravityBase.VerticalKnPerM)} / {N(wall.ToM - wall.FromM)}",
                wall.PressureKpa,
                "kPa",
                _clause);
        }

        _sheet.Section($"The slip, in {result.Slices.Count} slices");
        double weight =
            result.Slices.Sum(slice => (slip.IsPlane ? slice.EffectiveWeightKnPerM : slice.WeightKnPerM) * Degrees.Sin(slice.BaseAngleDeg));
        double rest = result.DrivingKnPerM - weight;
        _sheet.Step("Driving by weight", "", slip.IsPlane ? "ΣW′·sin α" : "ΣW·sin α", weight, "kN/m", _clause);
        _sheet.Step(
            "Driving by inertia, line loads and water",
            "",
            slip.IsPlane ? "ΣH·cos α" : $"ΣH·a/R, with R = {N(slip.RadiusM)} m",
            Math.Abs(rest) < 1e-9 * Math.Abs(weight) ? 0 : rest,
            "kN/m",
            _clause);
        string resistance = result.Method switch
        {
            SlopeMethod.Fellenius => "Σ(c·l + W′·cos α·tan φ)",
            SlopeMethod.Bishop => "Σ(c·b + W′·tan φ)·sec α/(1 + tan α·tan φ/Fs)",
            SlopeMethod.InclinedForces => "Σ(n·c·b + W′·tan φ)·sec α/(n + (tan α − tan(α/3.5))·tan φ/Fs), with n = 1 + tan α·tan(α/3.5)",
            _ => "Σ(c·l + (W′·cos α − H·sin α)·tan φ)",
        };
        _sheet.Step("Resistance", "", resistance, result.ResistingKnPerM, "kN/m", _clause);
        _sheet.Step("Safety factor", "Fs", $"{N(result.ResistingKnPerM)} / {N(result.DrivingKnPerM)}", result.SafetyFactor, "", _clause);
    }

    private void ExplainMethod()
    {
        Slice[] slices = [.. finder.Slicer.Slices];
        double Denominator(Slice slice) =>
            SliceMethods.Terms(result.Method, slice) is var (_, steady, turning) ? steady + (turning / result.SafetyFactor) : 0;
        if (result.Method is SlopeMethod.Bishop or SlopeMethod.InclinedForces
            && slices.Any(slice => slice is { Friction: > 0, Sin: < 0 } && Denominator(slice) < LeastDenominator))
        {
            _sheet.Warn(
                "slice_denominator_small",
                _clause,
                "The slip comes out so steeply that a slice's denominator is under 0.2, and its resistance is overstated. "
                + "Compare the other methods.");
        }

        if (result.Method == SlopeMethod.Planar && slices.Sum(slice => Math.Min(0, SliceMethods.Normal(result.Method, slice))) < 0)
        {
            _sheet.Warn(
                "normal_force_negative",
                _clause,
                "Horizontal forces lift part of the mass off the plane: the normal force there is negative.");
        }

        bool sand = slices.All(slice => slice.Friction > 0), level = Math.Abs(result.Entry.LevelM - result.Exit.LevelM) < 1e-6;
        if (result.Method == SlopeMethod.Bishop && sand && level && section.Seismic == 0
            && section.Forces.All(force => force.HorizontalKn == 0))
        {
            _sheet.Warn(
                "bishop_overestimates",
                "2-5",
                "Bishop's method overstates the safety of a purely vertical load on level sand. Compare inclined_forces, "
                + "or the bearing formula.").About("method");
        }

        if (_request.Method == SlopeMethod.Unspecified && result.Method == SlopeMethod.Fellenius)
        {
            string advice = sand ? " This slip is all in frictional soil, where it is cautious and the manual prefers Bishop's." : "";
            _sheet.Note("method_default", _clause, $"The method is modified Fellenius, the manual's first choice.{advice}").About("method");
        }

        if (section.Gravity is not null && _request.SeismicCoefficient > 0)
        {
            _sheet.Note(
                "no_inertia_on_mound",
                _clause,
                "Under a gravity base the mound and the ground take no inertia. The base's horizontal load must include its own.")
                .About("seismic_coefficient");
        }
    }

    private void ExplainSoils()
    {
        foreach (var (soil, bed) in section.Soils.Zip(section.Strata.Beds))
        {
            if (soil.IsStandard)
            {
                _sheet.Note(
                    "standard_strength",
                    "2-5",
                    $"'{soil.Name}' takes the manual's {soil.CohesionKpa} kPa and {soil.FrictionDeg}°, "
                    + "which hold for this method only.").About(bed.Path);
            }
            else if (section.IsDrained && bed.Layer.Strength is { HasCohesionKpa: false, HasFrictionAngleDeg: false })
            {
                _sheet.Warn("drained_strength_missing", _clause, $"'{soil.Name}' has no drained strength, so it keeps its undrained one.")
                    .About($"{bed.Path}.strength");
            }
        }

        if (!section.HasWater && !_request.HasPorePressureRatio)
        {
            _sheet.Note("section_dry", _clause, "No water is given, so the section is dry.").About("water_line");
        }
        else if (_request.WaterLine.Count == 0 && section.GroundLevelM - section.Strata.WaterTableM > section.Surface.Levels.Min() + 1e-9)
        {
            _sheet.Warn(
                "free_water_at_toe",
                _clause,
                "The level water table lies above part of the surface, so free water stands there and supports the slope. If it does not, "
                + "give a water_line.")
                .About("water_line");
        }
    }

    private void ExplainSearch(Slip slip, bool atLimit)
    {
        if (atLimit)
        {
            _sheet.Warn(
                "slip_at_search_limit",
                _clause,
                "The critical slip ends on a limit of the search, so a worse one may lie beyond it.").About("search");
        }

        if (result.DepthM < 1.1 * finder.LeastDepthM)
        {
            _sheet.Note(
                "slip_at_least_depth",
                _clause,
                $"The critical slip is as shallow as the search allows, {Rounded(finder.LeastDepthM)} m. "
                + "Soil with no cohesion is least safe at its very face.")
                .About("search.min_depth_m");
        }

        double gap = result.Slices.Min(
            slice => slice.BaseLevelM - section.Panels[section.PanelAt(slice.DistanceM)].Tops[^1].At(slice.DistanceM));
        if (!section.Strata.Beds[^1].Layer.Bedrock && gap < 0.02 * result.DepthM)
        {
            _sheet.Warn(
                "slip_at_end_of_ground",
                _clause,
                "The critical slip touches the bottom of the last layer, which is taken as firm. Describe the ground deeper, "
                + "or end it with bedrock.")
                .About("ground.layers");
        }

        if (section.Surface.Xs.Length > 1 && (slip.Left.X < section.Surface.Xs[0] - 1e-6 || slip.Right.X > section.Surface.Xs[^1] + 1e-6))
        {
            _sheet.Note("surface_extended", _clause, "The critical slip passes beyond the given surface, which is taken to go on level.")
                .About("surface");
        }
    }
}
