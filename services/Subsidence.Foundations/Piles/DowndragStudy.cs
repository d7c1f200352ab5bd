using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting;
using Subsidence.Foundations.CoastalManual;
using Subsidence.Jobs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Piles;

/// <summary>The part `downdrag` of a request: its forecast, its load transfer, and what follows from them.</summary>
internal static class DowndragStudy
{
    private const int Elements = 200, Times = 25;

    public static void Check(PileCase design, Faults faults)
    {
        var settings = design.Request.Downdrag;
        faults.Require(settings.HasLoadKn || design.Axial.HasLoadKn, "downdrag.load_kn", "is missing. Give it, or axial.load_kn.");
        for (int index = 1; index < settings.GroundSettlement.Count; index++)
        {
            bool deeper = settings.GroundSettlement[index].DepthM > settings.GroundSettlement[index - 1].DepthM;
            faults.Require(deeper, $"downdrag.ground_settlement[{index}].depth_m", "must be greater than the depth before it.");
        }

        if (design.NeedSoil(faults) is not { } soil)
        {
            return;
        }

        const string Missing = "is missing. Give the layer a friction angle, an undrained strength or a blow count, or give";
        foreach (var bed in soil.Strata.Between(0, design.Section.LengthM))
        {
            faults.Require(
                settings.HasBeta || bed.Layer.Bedrock || SinkingGround.HasStrength(bed),
                $"{bed.Path}.strength",
                $"{Missing} downdrag.beta.");
        }

        var tip = soil.Strata.At(design.Section.LengthM);
        faults.Require(
            settings.HasTipResistanceKpa || soil.KnowsTip || tip.FrictionDeg > 0,
            $"{tip.Path}.strength",
            $"{Missing} downdrag.tip_resistance_kpa.");
        faults.Require(
            settings.HasTipResistanceKpa || design.Section.IsDriven || tip.IsClay || soil.RockStrengthKpa is not null,
            "downdrag.tip_resistance_kpa",
            "is missing. The formulas for a tip in sand hold only for piles driven by hammer; a bored tip resists far less.");
        design.CheckPlugging(faults);
        GroupSettlement.Check(design, faults);
        double? start = StartOf(design.Request.Ground);
        faults.Require(
            settings.GroundSettlement.Count > 0 || start is not null,
            "downdrag.ground_settlement",
            "is missing, and the ground has no record of heads and no surface load to forecast it from.");
    }

    /// <summary>Null where none is needed.</summary>
    public static IJob? CreateForecast(PileRequest request)
    {
        if (request.Downdrag is not { GroundSettlement.Count: 0 } settings)
        {
            return null;
        }

        double start = Given(settings.HasConstructionYear, settings.ConstructionYear) ?? StartOf(request.Ground)!.Value;
        double life = Given(settings.HasServiceLifeYears, settings.ServiceLifeYears) ?? 50;

        // Closer at first, where consolidation under a new load is quickest.
        var years = LowWater.Among(
            Enumerable.Range(0, Times + 1).Select(index => start + (life * Math.Pow((double)index / Times, 1.5))),
            LowWater.Years(request.Ground, start, start + life));
        try
        {
            return ForecastJob.Create(
                new() { Ground = request.Ground, DatumYear = start, ReportYears = { years }, ProfileYears = { years } });
        }
        catch (InvalidInputException refusal)
        {
            var faults = new Faults();
            foreach (var fault in refusal.Faults)
            {
                faults.Add(
                    fault.Path.StartsWith("ground", StringComparison.Ordinal) ? fault.Path : "downdrag.construction_year",
                    fault.Description);
            }

            faults.ThrowIfAny();
            throw;
        }
    }

    public static DowndragResponse Of(PileCase design, ForecastResult? forecast, Worksheet sheet)
    {
        var settings = design.Request.Downdrag.Clone();
        settings.LoadKn = settings.HasLoadKn ? settings.LoadKn : design.Axial.LoadKn;
        sheet.Explanation.Include(forecast?.Findings ?? [], []);
        var ground = new SinkingGround(design.Soil!.Strata, forecast?.Profiles ?? Ramp(settings));
        var response = ground.Follow(design.Soil, design.Section, design.Block, settings, Elements);
        sheet.Section("Load transfer in settling ground");
        sheet.Step("Ultimate resistance of shaft and tip", "Ru", "Σ fs·u·Δz + qp·Ap", response.ResistanceKn, "kN", "");
        if (!design.HasAxial && !settings.HasTipResistanceKpa)
        {
            design.Soil.Weak?.Warn("tip", "4-1-5", sheet);
        }

        ExplainSprings(design, settings, sheet);
        sheet.Check(
            "plunging", "Sustained load against the ultimate resistance", settings.LoadKn, (1 - 2e-6) * response.ResistanceKn, "kN", "");
        if (!design.HasAxial)
        {
            CheckWorkingLoad(design.Section, response, sheet);
        }

        if (response.Plunges)
        {
            return response;
        }

        if (forecast is null)
        {
            DowndragState[] ends = [response.States[0], response.States[^1]];
            Array.ForEach(ends, state => state.ClearYear());
            response.States.Clear();
            response.States.Add(ends);
        }

        GroupSettlement.Add(design, ground, response, sheet);
        SinkingGround.Mark(response);
        Explain(design, response, sheet);
        return response;
    }

    // Where the manual's capacity cannot be found, its safety factor and allowable stress still hold.
    private static void CheckWorkingLoad(PileSection section, DowndragResponse response, Worksheet sheet)
    {
        const string What = "Sustained load against the ultimate resistance over 2.5";
        sheet.Check("resistance_margin", What, response.LoadKn, response.ResistanceKn / 2.5, "kN", "4-1-2");
        if (section.AllowableCompressionKpa is double allowable)
        {
            double stress = response.LoadKn / section.AreaM2;
            sheet.Check("working_stress", "Stress from the sustained load against the allowable", stress, allowable, "kPa", "4-1-6");
        }
    }

    private static double? StartOf(Ground ground) =>
        ground.Aquifers.Max(aquifer => (double?)aquifer.WaterDepth.Years[^1]) ?? ground.SurfaceLoads.Min(load => (double?)load.StartYear);

    private static IEnumerable<Profile> Ramp(Downdrag settings) => Enumerable.Range(0, Times + 1).Select(index => new Profile
    {
        DepthsM = { settings.GroundSettlement.Select(point => point.DepthM) },
        SubsidenceM = { settings.GroundSettlement.Select(point => point.SettlementM * index / Times) },
    });

    private static void ExplainSprings(PileCase design, Downdrag settings, Worksheet sheet)
    {
        foreach (var bed in design.Soil!.Strata.Between(0, design.Section.LengthM))
        {
            if (settings.HasBeta || bed.FrictionDeg > 0)
            {
                string formula = settings.HasBeta ? "given" : $"(1 − sin φ)·tan φ, with φ = {N(bed.FrictionDeg)}°";
                sheet.Step(
                    $"Friction over effective stress in '{bed.Name}'",
                    "β",
                    formula,
                    settings.HasBeta ? settings.Beta : SinkingGround.Beta(bed.FrictionDeg),
                    "",
                    "");
            }
            else
            {
                double middle = (bed.TopM + Math.Min(bed.BottomM, design.Section.LengthM)) / 2;
                sheet.Step(
                    $"Mean friction in '{bed.Name}'", "fs", bed.IsClay ? "cu" : "2·N", PileSoil.ShearKpa(bed, middle), "kPa", "4-1-10");
            }
        }

        if (!settings.HasShaftMovementM || !settings.HasTipMovementM)
        {
            sheet.Note(
                "springs_default",
                "",
                "Load transfer is not in the manual. Unless given, shaft friction is full after 5 mm of slip and tip resistance after a "
                + "tenth of the width.")
                .About("downdrag");
        }

        if (design.Block is not null)
        {
            sheet.Note(
                "drag_shared",
                "4-1-10",
                "The drag is the mean over the group, which shields its inner piles. For a corner pile, leave the group out.")
                .About("group");
        }
    }

    private static void Explain(PileCase design, DowndragResponse response, Worksheet sheet)
    {
        var (worst, section, settings) = (response.AtWorst, design.Section, design.Request.Downdrag);
        sheet.Step(
            "Neutral plane when the ground has sunk furthest", "zn", "where friction changes direction", worst.NeutralPlaneDepthM, "m", "");
        sheet.Step("Drag load", "Qn", "Σ friction above the neutral plane", worst.DragLoadKn, "kN", "");
        string balance =
            $"Q + Qn = Rs + Rt: {N(response.LoadKn)} + {N(worst.DragLoadKn)} = {N(worst.ShaftResistanceKn)} + {N(worst.TipForceKn)}";
        sheet.Step("Force at the neutral plane", "Qmax", balance, worst.GreatestForceKn, "kN", "");
        sheet.Step(
            "Settlement of the head", "s", "of the pile at its tip, its shortening, and its group's", worst.HeadSettlementM, "m", "");
        sheet.Step("The ground sinks away by", "", "the surface's settlement less the head's, since loading", worst.GroundGapM, "m", "");
        double stress = response.States.Max(state => state.GreatestForceKn) / section.AreaM2;
        if (section.YieldKpa is double yield)
        {
            sheet.Check("drag_stress", "Stress at the neutral plane against the yield stress", stress, yield, "kPa", "4-1-10");
        }
        else
        {
            sheet.Omit("drag_stress", "4-1-10", "The stress at the neutral plane: give pile.yield_strength_kpa, or its concrete strength.");
        }

        if (stress > section.AllowableCompressionKpa && !(stress > section.YieldKpa))
        {
            sheet.Warn(
                "drag_above_allowable_stress",
                "4-1-10",
                $"With drag the stress reaches {Rounded(stress / 1000)} MPa, more than is allowed for the working load. "
                + "The manual lets drag use the margin up to yield.");
        }

        if (settings.HasAllowableSettlementM)
        {
            sheet.Check(
                "head_settlement",
                "Settlement of the head against the allowable",
                1000 * response.States.Max(state => state.HeadSettlementM),
                1000 * settings.AllowableSettlementM,
                "mm",
                "4-1-12");
        }
        else
        {
            sheet.Omit("head_settlement", "4-1-12", "Whether the head may settle that far: give downdrag.allowable_settlement_m.");
        }

        if (worst.GroundGapM > 0.05)
        {
            sheet.Warn(
                "ground_sinks_away",
                "",
                $"The ground sinks {Rounded(1000 * worst.GroundGapM)} mm away from the head. Floors must span, pipes and steps must "
                + "follow, and the bared pile loses side support.")
                .With("ground_gap_m", worst.GroundGapM);
        }

        double deepest = response.States.Max(state => state.NeutralPlaneDepthM);
        foreach (var (index, _) in section.Pile.Joints.Index()
            .Where(entry => entry.Item is { ChangesSection: true, DepthM: >= 0 } && entry.Item.DepthM < deepest))
        {
            sheet.Critical(
                "section_changes_in_drag",
                "4-6",
                $"The section must not change where negative friction acts, which is down to {Rounded(deepest)} m.")
                .About($"pile.joints[{index}]");
        }
    }
}
