using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.Jobs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Improvement;

/// <summary>Ground improvement, from request to result: each part that was asked for.</summary>
public static class ImproveJob
{
    /// <exception cref="InvalidInputException">With every fault of the request.</exception>
    public static IJob Create(ImproveRequest request)
    {
        var faults = new Faults();
        FieldLimits.Check(request, "", faults);
        var parts = ImproveRequest.Descriptor.Fields.InFieldNumberOrder()
            .Where(field => field.FieldNumber >= ImproveRequest.ReplacementFieldNumber).ToList();
        faults.Require(
            parts.Exists(part => part.Accessor.HasValue(request)),
            "",
            $"The request needs at least one of {string.Join(", ", parts.Select(part => part.Name))}.");
        var strata = request.Ground is { Layers.Count: > 0 } ? Strata.Read(request.Ground, faults) : null;
        faults.ThrowIfAny();

        var clay = new TreatedClay(request.Clay ?? new(), strata, faults);
        var preload = request.Preloading is null ? null : new Preload(request.Preloading, clay, strata);
        preload?.Check(faults);
        (object? Part, Action Check)[] rules =
        [
            (request.Drains, () => Drains.Check(request.Drains, clay, faults)),
            (request.DeepMixing, () => MixedSoil.Check(request.DeepMixing, faults)),
            (request.CompactionInSand, () => CompactionDesign.Check(request.CompactionInSand, strata, faults)),
            (request.CompactionInClay, () => CompactionDesign.Check(request.CompactionInClay, clay, faults)),
            (request.PremixedFill, () => Premix.Check(request, faults)),
            (request.EarthPressure, () => Backfill.Check(request, faults)),
        ];
        Array.ForEach(Array.FindAll(rules, rule => rule.Part is not null), rule => rule.Check());
        faults.ThrowIfAny();
        return Job.Of(cancellation => Calculate(request, strata, clay, preload, cancellation));
    }

    private static ImproveResult Calculate(
        ImproveRequest request, Strata? strata, TreatedClay clay, Preload? preload, CancellationToken cancellation)
    {
        var sheet = new Worksheet();
        var result = new ImproveResult { Provenance = Origin.Of(request) };
        UsualInputs.Check(request, strata, sheet);
        result.Replacement = request.Replacement is { } sand ? Fills.Replacement(sand, request.Condition, sheet) : null;

        // The preload needs the drains' degree, and their curve needs its final settlement.
        double? byDrains = preload is null || request.Drains is null
            ? null
            : Drains.Of(request.Drains, clay, preload.PressureKpa, null, new()).DegreeOfConsolidation;
        result.Preloading = preload?.Solve(byDrains, sheet, cancellation);
        result.Drains = request.Drains is { } drains
            ? Drains.Of(drains, clay, preload?.PressureKpa ?? 0, result.Preloading?.FinalSettlementM, sheet)
            : null;
        result.DeepMixing = request.DeepMixing is { } mixing ? MixedSoil.Of(mixing, request.Condition, sheet) : null;
        result.CompactionInSand = request.CompactionInSand is { } loose ? CompactionDesign.InSand(loose, strata, sheet) : null;
        result.CompactionInClay = request.CompactionInClay is { } soft ? CompactionDesign.InClay(soft, clay, sheet) : null;
        result.LightweightFill = request.LightweightFill is { } light ? Fills.Lightweight(light, sheet) : null;
        result.SlagFill = request.SlagFill is { } slag ? Fills.Slag(slag, sheet) : null;
        result.PremixedFill = request.PremixedFill is null ? null : Premix.Of(request, sheet);
        if (request.EarthPressure is { } wall)
        {
            double cohesion = result.PremixedFill?.CohesionKpa ?? 0;
            result.EarthPressure = new Backfill(request, cohesion).Solve(sheet);
            if (request.SlagFill is { HasHardenedCohesionKpa: true } && wall.Layers.Any(layer => layer.Material == FillMaterial.Slag))
            {
                result.SlagFill!.HardenedPressure = new Backfill(request, cohesion, hardened: true).Solve(sheet);
            }
        }

        result.TreatedBackfill = request.TreatedBackfill is { } zone ? new NarrowZone(zone).Solve(sheet) : null;
        sheet.Omit("liquefaction", "2-6-6", "Liquefaction, and other loss of strength in an earthquake.");
        result.Passes = sheet.Passes;
        result.Summary = string.Join(" ", Sentences(result).OfType<string>()) + sheet.Outcome;
        result.Checks.Add(sheet.Checks);
        result.NotChecked.Add(sheet.Omitted);
        result.Findings.Add(sheet.Explanation.Findings);
        result.Steps.Add(sheet.Explanation.Steps);
        return result;
    }

    private static string?[] Sentences(ImproveResult result) =>
    [
        result.Replacement is { } sand
            ? $"Replacement sand takes {Rounded(sand.FrictionAngleDeg)}°, with a blow count of up to about {sand.BlowCount}."
            : null,
        result.Preloading is { } fill
            ? $"The preload settles the clay by {Rounded(fill.SettlementM)} m of a final {Rounded(fill.FinalSettlementM)} m, "
                + $"and strengthens it by {Rounded(fill.StrengthGainKpa)} kPa."
            : null,
        result.Drains is { } drains
            ? $"Drains {Rounded(drains.SpacingM)} m apart reach {Percent(drains.DegreeOfConsolidation)} of consolidation in "
                + $"{Rounded(drains.TimeDays)} days."
            : null,
        result.DeepMixing is { } mixing ? $"The mixed soil may take {Rounded(mixing.CompressionKpa)} kPa in compression." : null,
        result.CompactionInSand is { } loose ? $"Compaction piles {Rounded(loose.SpacingM)} m apart bring the sand to its target." : null,
        result.CompactionInClay is { } soft ? $"Compaction piles leave the clay {Percent(soft.ClayStressShare)} of the mean stress." : null,
        result.LightweightFill is { } light ? $"The lightweight fill yields at {Rounded(light.YieldStrengthKpa)} kPa." : null,
        result.SlagFill is { } slag ? $"Granular slag has an active coefficient of {Rounded(slag.ActiveCoefficient)}." : null,
        result.PremixedFill is { } premix
            ? $"The premixed fill has a cohesion of {Rounded(premix.CohesionKpa)} kPa, at a strength of {Rounded(premix.StrengthKpa)} kPa."
            : null,
        result.EarthPressure is { } wall ? $"The fill thrusts on the wall with {Rounded(wall.ThrustKnPerM)} kN/m." : null,
        result.TreatedBackfill is { } zone ? $"With the treated zone the thrust is {Rounded(zone.ThrustKnPerM)} kN/m." : null,
    ];
}
