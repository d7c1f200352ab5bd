using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Core.Time;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Improvement;

/// <summary>Vertical drains: any two of spacing, time and degree of consolidation give the third [7-3-3].</summary>
internal static class Drains
{
    private const string Clause = "7-3-3";

    public static void Check(VerticalDrains drains, TreatedClay clay, Faults faults)
    {
        clay.CheckDrains(faults);
        faults.Require(
            drains.HasStartYear == drains.HasEndYear,
            drains.HasStartYear ? "drains.end_year" : "drains.start_year",
            "is missing. Give both dates, or time_days.");
        faults.Require(!(drains.HasEndYear && drains.HasTimeDays), "drains.time_days", "is given beside the dates. Give one.");
        faults.Require(
            !(drains.HasStartYear && drains.HasEndYear) || drains.EndYear > drains.StartYear,
            "drains.end_year",
            "must be after start_year.");
        bool[] given = [drains.HasSpacingM, drains.HasTimeDays || drains.HasEndYear, drains.HasTargetDegree];
        faults.Require(given.Count(each => each) >= 2, "drains", "needs two of spacing_m, time_days (or the dates) and target_degree.");
        faults.Require(
            !drains.HasSpacingM || Reach(drains) * drains.SpacingM >= Barron.LeastRatio * drains.DiameterM,
            "drains.spacing_m",
            "leaves no clay between the drains.");
    }

    /// <param name="finalM">The final settlement under the load, where there is one.</param>
    public static DrainOutcome Of(VerticalDrains drains, TreatedClay clay, double loadKpa, double? finalM, Worksheet sheet)
    {
        sheet.Section("Vertical drains");
        double ch = clay.Consolidation(loadKpa, sheet), drain = drains.DiameterM, reach = Reach(drains), spacing = drains.SpacingM;
        double? days = drains.HasEndYear
            ? (drains.EndYear - drains.StartYear) * Clock.DaysPerYear
            : Given(drains.HasTimeDays, drains.TimeDays);
        if (!drains.HasSpacingM)
        {
            double factor = sheet.Step(
                "Time factor of the drain",
                "T′",
                $"ch·t/Dw² = {N(ch)} × {N(days!.Value)} / {N(drain)}²",
                ch * days.Value / (drain * drain),
                "",
                Clause);
            double? ratio = Barron.RatioFor(drains.TargetDegree, factor);
            if (!(ratio >= reach))
            {
                Refuse("drains.target_degree", "cannot be reached in that time, even by drains that touch.");
            }

            spacing = sheet.Step(
                "Widest spacing", "D", $"n·Dw/{reach}, where n²·F(n) = −8·T′/ln(1 − U)", ratio.Value * drain / reach, "m", Clause);
        }

        double served = sheet.Step("Effective diameter", "De", $"{reach}·D", reach * spacing, "m", Clause);
        double n = sheet.Step("Spacing ratio", "n", "De/Dw", served / drain, "", Clause), scale = served * served / ch;
        sheet.Step("Barron's function", "F(n)", "n²·ln n/(n² − 1) − (3·n² − 1)/(4·n²)", Barron.F(n), "", Clause);
        days ??= sheet.Step(
            "Time to the target", "t", "−F(n)·ln(1 − U)·De²/(8·ch)", scale * Barron.TimeFactor(drains.TargetDegree, n), "days", Clause);
        var result = new DrainOutcome
        {
            SpacingM = spacing,
            TimeDays = days.Value,
            EffectiveDiameterM = served,
            SpacingRatio = n,
            ConsolidationM2PerDay = ch,
            DegreeOfConsolidation = sheet.Step(
                "Degree of consolidation",
                "Uh",
                $"1 − exp(−8·Th/F(n)), with Th = ch·t/De² = {N(days.Value / scale)}",
                Barron.Degree(days.Value / scale, n),
                "",
                Clause),
        };
        double last = Math.Max(1.2 * days.Value, scale * Barron.TimeFactor(0.98, n));
        foreach (double time in Enumerable.Range(0, 41).Select(index => last * index * index / 1600))
        {
            var point = new ConsolidationPoint { TimeDays = time, DegreeOfConsolidation = Barron.Degree(time / scale, n) };
            Set(finalM * point.DegreeOfConsolidation, settlement => point.SettlementM = settlement);
            result.Curve.Add(point);
        }

        Explain(drains, result, sheet);
        return result;
    }

    // De over D.
    private static double Reach(VerticalDrains drains) => drains.Pattern == GridPattern.Triangular ? 1.05 : 1.128;

    private static void Explain(VerticalDrains drains, DrainOutcome result, Worksheet sheet)
    {
        if (drains is { HasSpacingM: true, HasTargetDegree: true } and ({ HasTimeDays: true } or { HasEndYear: true }))
        {
            sheet.Check(
                "consolidation",
                "Degree of consolidation wanted against that reached",
                drains.TargetDegree,
                result.DegreeOfConsolidation,
                "",
                Clause);
        }

        sheet.Warn(
            "drains_ideal",
            Clause,
            "Smear round close drains, and resistance in the drains and the mat, slow consolidation and are not modelled. "
            + "Nor is vertical drainage, which speeds it.");
        if (!drains.HasSpacingM)
        {
            sheet.Usual(result.SpacingM, 0.5, 6, "The spacing found, in metres,", "drains", Clause);
        }

        if (drains.HasSandMatM)
        {
            sheet.Usual(
                drains.SandMatM,
                drains.AtSea ? 1 : 0.5,
                drains.AtSea ? 1.5 : 1,
                "The sand mat's thickness in metres",
                "drains.sand_mat_m",
                Clause);
        }

        sheet.Usual(
            drains.DiameterM,
            0.05,
            drains.AtSea ? Math.Max(0.5, drains.DiameterM) : 0.5,
            "The drain's diameter in metres",
            "drains.diameter_m",
            Clause);
    }
}
