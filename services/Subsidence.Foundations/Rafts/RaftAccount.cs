using Subsidence.Core.Explanations;
using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Settlement;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Rafts;

/// <summary>A raft's result, with its findings and steps.</summary>
internal sealed class RaftAccount(RaftSetting setting, RaftAnalysis analysis, Explanation explanation)
{
    // The subsidence code's F1 for the stiffest of rafts.
    private const double LeastCodeF1 = 0.1;

    private readonly DesignSite _site = setting.Site;
    private readonly BearingBed? _bed = setting.Strip ?? setting.Whole;

    public RaftResult Result()
    {
        var (plan, mesh, loaded) = (setting.Plan, analysis.Loaded.Mesh, analysis.Loaded.ToMessage());
        var result = new RaftResult
        {
            Form = plan.IsGrid ? FoundationForm.Grid : FoundationForm.Mat,
            Rigid = setting.IsRigid,
            Theory = setting.IsThick ? PlateTheory.Thick : PlateTheory.Thin,
            EffectiveWidthM = (plan.ActsAsMat ? plan.Outline : plan.Strip).Width,
            SpringZones = { setting.Springs.Zones },
            Loaded = loaded,
            Subsided = analysis.Subsided?.ToMessage(),
            F1 = Math.Round((loaded.GreatestDeflectionM - loaded.LeastDeflectionM) / loaded.GreatestDeflectionM, 9),
            Bearing = _bed?.Under(default).ToMessage(1 / _site.Stability.OnBearing),
            Settlement = analysis.Settlement,
            Pairs = { analysis.Pairs },
            Reinforcement = analysis.Reinforcement,
            Checks = { analysis.Sheet.Checks },
            Passes = analysis.Sheet.Passes,
            Utilisation = analysis.Sheet.Utilisation,
            InformativeChecks = { analysis.Informative.Checks },
            NotChecked = { DesignAccount.Omissions(_site, hasSettlement: true).Concat(Omissions()) },
            Combinations = { _site.Loading.All.Select(combination => combination.ToMessage()) },
            XM = { mesh.Xs },
            YM = { mesh.Ys },
            OnConcrete = { mesh.InRows(_ => true, false) },
        };
        if (analysis.DistortionShare is double share)
        {
            result.DistortionShare = share;
        }

        result.Summary = Summary(result);
        analysis.Sheet.Failures(explanation);
        DesignAccount.OmissionFindings(_site, explanation, result.NotChecked);
        ModelFindings(result);
        OutcomeFindings(result);
        Steps(result);
        return result;
    }

    private IEnumerable<OmittedCheck> Omissions()
    {
        var request = setting.Request;
        (bool Applies, string Name, string Reason)[] parts =
        [
            (request.Springs is { Piles.Count: > 0 }, "piles",
                "The piles' capacity, and their punching of the slab. Bearing and total settlement leave them out."),
            (setting.Pairs.Count == 0, "rotation", "Differential settlement and rotation are judged between columns. Give at least two."),
            (request.Raft.Walls.Count > 0, "walls", "The forces in the walls that stiffen the slab."),
            (request.Raft.LiftPits.Count > 0, "lift_pits", "The bars in and round a pit."),
            (_site.WaterPressure > 0, "water_pressure_bending", "Water's push on the slab where it has left the ground."),
        ];
        return parts.Where(part => part.Applies)
            .Select(part => new OmittedCheck { Name = part.Name, Reason = part.Reason, Clause = Guideline.Clause("appendix 3") });
    }

    private void ModelFindings(RaftResult result)
    {
        var (plan, request) = (setting.Plan, setting.Request);
        DesignRules.DepthFinding(explanation, _site.Depth, result.EffectiveWidthM);
        if (!request.Raft.HasDepthM)
        {
            explanation.Note("raft_depth_assumed", "No depth was given, so the top of the slab is at ground level.").About("raft.depth_m");
        }

        if (!plan.IsGrid && _site.Depth > setting.Section.Thickness + 1e-9)
        {
            explanation.Note("raft_not_buried", "The slab is taken as a floor with no fill on it. Give any fill in raft.dead_kpa.")
                .About("raft.dead_kpa");
        }

        if (!_site.Design.HasSubgradeModulusKnPerM3)
        {
            explanation.Note(
                    "subgrade_modulus_estimated",
                    $"The mean subgrade modulus of {Rounded(setting.MeanModulus)} kN/m³ is estimated from the settlement. The code asks "
                    + "for that of the site investigation.")
                .Citing(Guideline.Clause("9"))
                .About("design.subgrade_modulus_kn_per_m3");
        }

        if (setting.Rigidity is null)
        {
            explanation.Note("rigidity_untested", "Nothing gives the soil's shear modulus, so the raft counts as flexible.")
                .About("design.shear_modulus");
        }

        if (!setting.IsRigid && setting.Springs.Zones.Length == 1)
        {
            explanation.Warn(
                "uniform_springs",
                "A flexible raft on even springs does not dish as it would on real ground, so its bending is understated.")
                .Citing(Guideline.Clause("9"))
                .About("springs.zones");
        }
        else if (setting.Springs.Zones.Length > 1)
        {
            explanation.Note("spring_zones", "Springs stiffen toward the edge. Steps in pressure and shear at their borders are artefacts.")
                .Citing(Guideline.Clause("appendix 2"));
        }

        if (plan is { IsGrid: true, ActsAsMat: true })
        {
            explanation.Warn(
                    "grid_acts_as_mat",
                    "The strips stand too close to act alone, so the grid settles as a mat. A capacity or a modulus that was measured for "
                    + "a pad or a strip does not hold for it.")
                .Citing(Guideline.Clause("4"));
        }

        if (plan.IsGrid)
        {
            DesignAccount.StripSteelFinding(_site, explanation);
        }

        if (setting.MeshSize > setting.StiffnessRadius / 2)
        {
            explanation.Warn(
                    "coarse_mesh",
                    $"Elements of {Rounded(setting.MeshSize)} m are coarse for a slab that spreads its loads over "
                    + $"{Rounded(setting.StiffnessRadius)} m, so peaks of moment may be missed.")
                .About("mesh_size_m");
        }

        if (!setting.Movement.Covers(plan.Outline))
        {
            explanation.Warn(
                "profile_too_short", "The subsidence profile does not reach right across the raft. It is level beyond its ends.")
                .About("subsidence.profile");
        }

        if (request.Subsidence?.Profile is { } profile && profile.Max(point => point.SubsidenceM) <= 0
            && profile.Min(point => point.SubsidenceM) < 0)
        {
            explanation.Warn(
                    "ground_rises",
                    "The profile only rises, since subsidence is positive down. Changes of level need the other sign, or sagging and "
                    + "hogging change places.")
                .About("subsidence.profile");
        }

        foreach (var (index, _) in request.Fissures.Index().Where(entry => !GroundMovement.Crosses(entry.Item, plan.Outline)))
        {
            explanation.Warn("fissure_misses_raft", $"Fissure {index + 1} passes beside the raft, and does nothing to it.")
                .About($"fissures[{index}]");
        }

        if (setting.Pairs.Exists(pair => pair.First.Plan.GapTo(pair.Second.Plan) < setting.Section.Depth))
        {
            explanation.Warn(
                "punching_perimeters_overlap", "Two columns are closer than d, so they may punch through together. Check them as one.")
                .Citing(Guideline.Clause("appendix 5"));
        }

        if (Array.Find(_site.Loading.Supports, support => support.Column.Position != ColumnPosition.Unspecified) is { } stated)
        {
            explanation.Warn("column_position_stated", "Punching takes the stated position of a column, whatever the real edges allow.")
                .About($"{stated.Path}.position");
        }
    }

    private void OutcomeFindings(RaftResult result)
    {
        if (analysis.Lifting is { } lifting)
        {
            explanation.Warn("base_lifts", $"Part of the base lifts under {lifting}. The pressure is redistributed without tension.")
                .Citing(Guideline.Clause("10, step 6"));
        }

        if (result.Subsided is { ContactShare: < 0.999 } subsided)
        {
            explanation.Warn("support_lost", $"Once the ground has moved, only {Percent(subsided.ContactShare)} of the base presses on it.")
                .Citing(SubsidenceCode.Clause("7-5"))
                .With("contact_share", subsided.ContactShare);
        }

        if (analysis.ServiceTilt is > SettlementLimits.CrackingRotation and <= SettlementLimits.Tilt)
        {
            explanation.Warn(
                    "service_tilt",
                    $"The raft tilts by 1/{Rounded(1 / analysis.ServiceTilt)} in service: allowed, but more than the 1/500 of cracking.")
                .Citing(Guideline.Clause("10, step 7"));
        }

        if (analysis.ScaledUnevenness > 1 && analysis.Settlement!.TotalM > result.Loaded.GreatestDeflectionM)
        {
            explanation.Warn(
                    "springs_stiffer_than_ground",
                    $"The springs sink {Rounded(1000 * result.Loaded.GreatestDeflectionM)} mm, but the ground settles "
                    + $"{Rounded(1000 * analysis.Settlement.TotalM)} mm. Scaled up to that, adjacent columns would part by "
                    + $"{Percent(analysis.ScaledUnevenness)} of their limit. Check with a lower modulus too.")
                .About("design.subgrade_modulus_kn_per_m3");
        }

        if (result.F1 < LeastCodeF1)
        {
            explanation.Note(
                    "f1_below_code",
                    $"F1 of {Rounded(result.F1, 2)} is below the 0.1 that the subsidence code gives the stiffest raft. Springs understate "
                    + "dishing, so do not take less than 0.1 without a continuum model.")
                .Citing(SubsidenceCode.Clause("5-4-7"));
        }

        if (analysis.Settlement is null)
        {
            explanation.Warn(
                "settlement_from_springs", "Total settlement is the springs' own. An accurate figure needs the layers' stiffness.")
                .Citing(Guideline.Clause("9"));
        }

        if (result.Checks.Any(check => check is { Name: "flexure" or "minimum_steel", Passes: false }))
        {
            explanation.Note("more_steel", "Larger bars or a thicker slab would give the steel that is lacking.")
                .About("design.concrete.bar_diameter_mm");
        }
    }

    private void Steps(RaftResult result)
    {
        var (section, loaded) = (setting.Section, result.Loaded);
        explanation.Section("The plate and its springs");
        setting.Rigidity?.Steps(explanation, section, setting.TestedWidth, setting.LongestSpan);
        explanation.Step(
            $"Thickness over the shortest span: {(setting.IsThick ? "thick" : "thin")} plate", "", "thick above 0.15, unless stated",
            section.Thickness / setting.ShortestSpan, clause: Guideline.Clause("appendix 3"));
        explanation.Step("Modulus of the concrete", "Ef", section.Materials.HasModulusKpa ? "given" : "4700·√f′c", section.Modulus, "kPa");
        explanation.Step("Effective depth", "d", "h − cover − one bar", section.Depth, "m");
        explanation.Step(
            "Mean subgrade modulus",
            "ks",
            _site.Design.HasSubgradeModulusKnPerM3 ? "given" : "estimated below",
            setting.MeanModulus,
            "kN/m³");
        explanation.Step("Radius of relative stiffness", "ℓ", "(Ef·h³ / (12·(1 − ν²)·ks))^¼", setting.StiffnessRadius, "m");
        explanation.Step("Greatest side of an element", "", $"{analysis.Loaded.Mesh.NodeCount} nodes", setting.MeshSize, "m");
        explanation.Step(
            "Width over which moments are averaged",
            "",
            setting.Plan.IsGrid ? "a strip" : "0.4 m + 3h",
            setting.Plan.IsGrid ? setting.Plan.Strip.Width : RaftStructure.BendingWidth(section),
            "m");
        explanation.Step($"Vertical load under {loaded.Combination}", "V", "columns, spread loads and own weight", loaded.LoadKn, "kN");
        explanation.Step("The springs' reaction", "R", "Σ k·max(0, w)", loaded.ReactionKn, "kN");
        explanation.Step(
            "Differential over greatest settlement", "F1",
            $"({Rounded(1000 * loaded.GreatestDeflectionM, 4)} − {Rounded(1000 * loaded.LeastDeflectionM, 4)}) / "
            + $"{Rounded(1000 * loaded.GreatestDeflectionM, 4)}",
            result.F1, clause: SubsidenceCode.Clause("5-4-7"));
        if (_bed is not null)
        {
            BearingAccount.Findings(explanation, _bed);
            BearingAccount.Steps(
                explanation,
                _bed.Site,
                _bed.Under(default),
                $"Bearing capacity{(setting.Plan.IsGrid ? " of a strip" : "")} under a central load");
        }

        if (setting.Settling is { } settling)
        {
            SettlementAccount.Findings(explanation, settling);
            SettlementAccount.Steps(explanation, settling, analysis.Settlement!);
            if (!_site.Design.HasSubgradeModulusKnPerM3)
            {
                SettlementAccount.SubgradeSteps(
                    explanation, settling, _site.Estimate(setting.Plan.ActsAsMat ? setting.Whole : setting.Strip, settling));
            }
        }

        analysis.Sheet.Steps(explanation);
    }

    private string Summary(RaftResult result)
    {
        var (loaded, subsided) = (result.Loaded, result.Subsided);
        static double Greatest(RaftState state) => Math.Max(state.GreatestSaggingKnMPerM, state.GreatestHoggingKnMPerM);

        string after = subsided is null ? "" : $" Once the ground has moved the moment is {Rounded(Greatest(subsided))} kN·m/m.";
        return $"Under its service load the {(setting.IsRigid ? "rigid" : "flexible")} {(setting.Plan.IsGrid ? "grid" : "raft")} deflects "
            + $"{Rounded(1000 * loaded.LeastDeflectionM)} to {Rounded(1000 * loaded.GreatestDeflectionM)} mm on its springs, "
            + $"with a moment of up to {Rounded(Math.Round(Greatest(loaded), 3))} kN·m/m.{after} {analysis.Sheet.Verdict}";
    }
}
