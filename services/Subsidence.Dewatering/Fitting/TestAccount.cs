using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Dewatering.Solving;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Fitting;

/// <summary>A fit as a result: its properties with their intervals, and what should make a reader doubt them.</summary>
internal static class TestAccount
{
    // An interval is cut off at this factor of e on each side, where the readings say nothing.
    private const double Widest = 20;

    // Among fewer readings, chance alone often puts half of the misfit in one.
    private const int LeastForStrays = 20;

    // Readings no further than this from the well's axis are taken to be in it.
    private const double WidestWellM = 0.5;

    /// <param name="leaky">The leaky fit of the same readings, to set beside a confined one.</param>
    public static PumpingTestResult Of(PumpingTestRequest request, TestFit fit, TestFit? leaky)
    {
        double confidence = request.HasConfidence ? request.Confidence : 0.95, last = fit.Soundings.Max(sounding => sounding.Day);
        double quantile = StudentT.InvCDF(0, 1, fit.Soundings.Length - fit.Logs.Count, (1 + confidence) / 2);
        double bank = request.Piezometers.Average(piezometer => piezometer.ImageDistanceM) / 2;
        var result = new PumpingTestResult
        {
            Model = fit.Model,
            Confidence = confidence,
            RmseM = fit.Rmse,
            Piezometers = { request.Piezometers.Select((piezometer, index) => FitOf(piezometer.Name, index, fit)) },
            Balance = Ledger.Balance(fit.Aquifer.SupplyOf(fit.Changes, bank, last).Terms),
            Provenance = Origin.Of(request),
        };
        var covariance = fit.Covariance();
        var explanation = new Explanation();
        explanation.Section(fit.Model switch
        {
            AquiferModel.Leaky => "Hantush and Jacob: s = Q/4πT · W(r²S/4Tt, r/λ)",
            AquiferModel.Unconfined => "Theis, corrected by Jacob: s − s²/2H = Q/4πT · W(r²S/4Tt)",
            _ => "Theis: s = Q/4πT · W(r²S/4Tt)",
        });

        // Each property is a product of powers of the parameters, so its logarithm is linear in theirs.
        double Add(string field, string words, string symbol, string unit, double divisor, params double[] powers)
        {
            var weights = Vector<double>.Build.Dense(fit.Logs.Count, at => powers.ElementAtOrDefault(at));
            double value = Math.Exp(weights * fit.Logs) / divisor, spread = quantile * Math.Sqrt(Math.Abs(weights * covariance * weights));
            spread = spread < Widest ? spread : Widest;
            var interval = new FittedInterval
            {
                Name = field,
                Value = value,
                Lower = value / Math.Exp(spread),
                Upper = value * Math.Exp(spread),
            };
            result.Intervals.Add(interval);
            explanation.Step(
                words, symbol, $"{Percent(confidence)} within {Rounded(interval.Lower)} to {Rounded(interval.Upper)}", value, unit);
            if (spread > Math.Log(3) && divisor == 1 && powers.Sum(Math.Abs) == powers.Max())
            {
                explanation.Warn("poorly_fixed", $"The readings do not fix the {words.ToLowerInvariant()} to within a factor of 3.");
            }

            return value;
        }

        result.TransmissivityM2PerDay = Add("transmissivity_m2_per_day", "Transmissivity", "T", "m²/day", 1, 1);
        result.Storativity = Add("storativity", "Storativity", "S", "", 1, 0, 1);
        if (request.HasThicknessM)
        {
            result.HorizontalPermeabilityMPerDay =
                Add("horizontal_permeability_m_per_day", "Permeability", "k", "m/day", request.ThicknessM, 1);
        }

        if (request.HasThicknessM && fit.Model != AquiferModel.Unconfined)
        {
            result.SpecificStoragePerM = Add("specific_storage_per_m", "Specific storage", "Ss", "1/m", request.ThicknessM, 0, 1);
        }

        if (fit.Model == AquiferModel.Leaky)
        {
            result.ResistanceDays = Add("resistance_days", "Resistance of the aquitard", "c", "days", 1, 0, 0, 1);
            result.LeakageFactorM = Add("leakage_factor_m", "Leakage factor", "λ", "m", 1, 0.5, 0, 0.5);
        }

        explanation.Step("Root mean squared misfit", "", $"of {fit.Soundings.Length} readings", fit.Rmse, "m");
        explanation.Step("Correlation of successive misfits", "ρ", "intervals are widened by √((1 + ρ)/(1 − ρ))", fit.Persistence);
        DoubtReadings(explanation, request, fit);
        DoubtFit(explanation, request, fit, leaky, result);
        result.Summary = $"Transmissivity is {Rounded(result.TransmissivityM2PerDay)} m²/day and storativity {Rounded(result.Storativity)}"
            + (result.HasResistanceDays ? $", under an aquitard of {Rounded(result.ResistanceDays)} days' resistance" : "")
            + $". The fit misses the {fit.Soundings.Length} readings by {Rounded(fit.Rmse, 2)} m.";
        result.Findings.Add(explanation.Findings);
        result.Steps.Add(explanation.Steps);
        return result;
    }

    private static void DoubtReadings(Explanation explanation, PumpingTestRequest request, TestFit fit)
    {
        string NameOf(Sounding sounding) => request.Piezometers[sounding.Piezometer].Name;
        string PathOf(Sounding sounding) => FieldPath.Element("piezometers", NameOf(sounding), sounding.Piezometer);
        double least = 0.1 * fit.GreatestDrawdown;
        var early = fit.Soundings.Where(sounding => sounding.Day <= fit.Changes[0].Day && Math.Abs(sounding.Drawdown) > least)
            .DistinctBy(sounding => sounding.Piezometer).ToList();
        foreach (var sounding in early)
        {
            explanation.Critical(
                "readings_not_from_rest",
                $"'{NameOf(sounding)}' shows a drawdown of {Rounded(sounding.Drawdown)} m before any pumping, so do not use this fit. "
                + "Subtract the level at rest from depths to water, and count time from the start of the pump.").About(PathOf(sounding));
        }

        int worst = fit.Misfits.AbsoluteMaximumIndex();
        if (early.Count == 0 && fit.Misses && fit.Soundings.Length >= LeastForStrays
            && Math.Pow(fit.Misfits[worst], 2) > fit.Misfits * fit.Misfits / 2)
        {
            var stray = fit.Soundings[worst];
            explanation.Warn(
                "stray_reading",
                $"One reading makes over half of the squared misfit: {Rounded(stray.Drawdown)} m at '{NameOf(stray)}' on day "
                + $"{Rounded(stray.Day)}. If it is a fault of the gauge, take it out.").About(PathOf(stray));
        }

        foreach (var (index, near) in request.Piezometers.Index().Where(entry => entry.Item.DistanceM <= WidestWellM))
        {
            explanation.Warn(
                "readings_in_pumped_well",
                $"'{near.Name}' seems to be the pumped well, whose own losses are then taken for drawdown. They can make the storativity "
                + "wrong many times over, which its interval does not show.").About(FieldPath.Element("piezometers", near.Name, index));
        }
    }

    private static void DoubtFit(Explanation explanation, PumpingTestRequest request, TestFit fit, TestFit? leaky, PumpingTestResult result)
    {
        if (request.Model == AquiferModel.Unspecified)
        {
            explanation.Note("model_assumed", "The aquifer was taken as confined.").About("model");
        }

        if (fit.Misses && leaky is not null && leaky.Rmse < 0.9 * fit.Rmse)
        {
            explanation.Warn(
                "leaky_fits_better",
                $"A leaky aquifer fits better, missing by {Rounded(leaky.Rmse, 2)} m, with a transmissivity of "
                + $"{Rounded(Math.Exp(leaky.Logs[0]))} m²/day. Choose by the ground: a river, or delayed yield, looks much the same.")
                .About("model");
        }

        if (fit.Rmse > 0.1 * fit.GreatestDrawdown)
        {
            explanation.Critical(
                "poor_fit",
                "The fit misses the readings by over a tenth of the greatest drawdown, so do not use its figures. "
                + (request is { HasEndDay: false, Schedule.Count: 0 }
                    ? "If the pump stopped while they were taken, give end_day."
                    : "Check the pump's times and the distances."));
        }

        if (fit.Misses && fit.Persistence > 0.6)
        {
            explanation.Warn(
                "misfits_run_together",
                "The misfits follow a pattern, so the model leaves something out. The intervals are widened for that.");
        }

        if (result.Storativity > (fit.Model == AquiferModel.Unconfined ? 0.5 : 0.02)
            || result.Storativity < (fit.Model == AquiferModel.Unconfined ? 0.005 : 1e-7))
        {
            explanation.Warn(
                "storativity_implausible",
                $"A storativity of {Rounded(result.Storativity)} is not usual for this kind of aquifer. Look at the model, "
                + "the distances and the unit of time; readings in the pumped well do not fix it.");
        }

        if (request.Boundary == TestBoundary.River)
        {
            explanation.Note(
                "river_distance_assumed", "The water balance puts the river at half the piezometers' mean distance from the image well.");
        }

        explanation.Note("full_penetration", "The well draws on the whole aquifer, and has no storage or losses of its own.");
    }

    private static PiezometerFit FitOf(string name, int index, TestFit fit)
    {
        var own = fit.Soundings.Zip(fit.Misfits, (sounding, misfit) => (sounding, misfit))
            .Where(entry => entry.sounding.Piezometer == index).ToList();
        return new PiezometerFit
        {
            Name = name,
            TimesDays = { own.Select(entry => entry.sounding.Day) },
            DrawdownM = { own.Select(entry => entry.sounding.Drawdown) },
            FittedM = { own.Select(entry => entry.sounding.Drawdown + entry.misfit) },
            RmseM = Math.Sqrt(own.Average(entry => entry.misfit * entry.misfit)),
        };
    }
}
