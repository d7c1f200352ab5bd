using System.Globalization;
using Subsidence.Core.Explanations;
using Subsidence.Reports.Documents;
using Subsidence.Reports.Plots;
using Subsidence.Reports.Units;
using Subsidence.V1;
using static Subsidence.Reports.Content.Cells;
using static Subsidence.Reports.Content.DistributionBlocks;

namespace Subsidence.Reports.Content;

internal static class ReliabilityDocument
{
    public static Document Of(ReliabilityRequest request, ReliabilityResult result)
    {
        var main = result.Estimates[0];
        var measure =
            result.Unit switch { "m" => Measure.Length, "kPa" => Measure.Stress, "kN" => Measure.Force, var unit => Measure.Fixed(unit) };
        var axis = new Axis(request.Formula.Length > 0 ? "Value of the formula" : result.Output, measure);
        KeyFigure?[] figures =
        [
            new(main.IsUpperBound ? "Probability of failure, at most" : "Probability of failure", Chance(main.FailureProbability)),
            main.HasCov ? new("95 % interval", $"{Chance(main.Lower)} to {Chance(main.Upper)}") : null,
            main.HasReliabilityIndex
                ? new(main.IsUpperBound ? "Reliability index, at least" : "Reliability index", main.ReliabilityIndex, Measure.Plain)
                : null,
            result.HasMedianOutput ? new("Output with median inputs", result.MedianOutput, measure) : null,
            new("Runs of the model, in all", result.Evaluations.ToString("n0", CultureInfo.InvariantCulture)),
        ];
        return new Document("Reliability analysis", request.Title, Headline(main, result.Findings), result.Provenance)
        {
            Tone = result.Findings.Any(finding => finding.Severity == Severity.Critical) ? Tone.Caution : Tone.Neutral,
            Sentences = [result.Summary, result.Sensitivity.Advice],
            Figures = [.. figures.OfType<KeyFigure>()],
            Sections =
            [
                new(
                    "Probability of failure",
                    request.Formula.Length > 0 ? new Paragraph(request.Formula, "Formula") : null,
                    Estimates(result, measure),
                    Convergence(result),
                    Comparison(result),
                    ConvergenceTable(result)),
                new("Spread of the output", OutputSpreadBlocks.Of(result, axis)),
                new("What matters most", SensitivityBlocks.Of(result, axis)),
            ],
            Findings = result.Findings,
            Steps = result.Steps,
        };
    }

    private static string Chance(double probability) => Figure.Rounded(probability, probability is > 0.99 and < 1 ? 7 : 3);

    private static string Headline(FailureEstimate main, IEnumerable<Finding> findings)
    {
        double probability = main.FailureProbability;
        if (findings.FirstOrDefault(finding => finding.Code == "failed_runs_matter") is { } lost)
        {
            return $"The probability of failure is {Chance(lost.Values["probability_if_failures"])} if runs with no answer are failures, "
                + $"and {(main.IsUpperBound ? "at most " : "")}{Chance(probability)} if they are left out.";
        }

        string odds = probability is > 1e-9 and < 0.1
            ? $", or 1 in {double.Parse((1 / probability).ToString("g2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture):n0}"
            : "";
        return main is { Method: ReliabilityMethod.RandomSets, HasLower: true }
            ? $"The probability of failure is between {Chance(main.Lower)} and {Chance(main.Upper)}."
            : $"The probability of failure is {(main.IsUpperBound ? "at most " : "")}{Chance(probability)}{odds}.";
    }

    private static Table Estimates(ReliabilityResult result, Measure measure)
    {
        const NumberStyle Style = NumberStyle.Significant;
        return Table.Of("methods", "Each method's answer", result.Estimates, Shown.InSummary)
            .Text("Method", row => MethodName(row.Method))
            .Number(
                "Probability",
                Measure.Plain,
                row => If(row.HasFailureProbability && !row.IsUpperBound, row.FailureProbability),
                style: Style)
            .Number("From", Measure.Plain, row => If(row.HasLower, row.Lower), style: Style)
            .Number("To", Measure.Plain, row => If(row.HasUpper, row.Upper), style: Style)
            .Number("Index", Measure.Plain, row => If(row.HasReliabilityIndex && !row.IsUpperBound, row.ReliabilityIndex), Shown.InReport)
            .Number("C.o.v.", Measure.Percent, row => If(row.HasCov, row.Cov), Shown.InReport, Style)
            .Number("Mean", measure, row => If(row.HasMean, row.Mean), Shown.InReport, Style)
            .Number("Deviation", measure, row => If(row.HasStandardDeviation, row.StandardDeviation), Shown.InReport, Style)
            .Label("Runs", row => row.Evaluations)
            .Label("Not computed", row => If(row.FailedEvaluations > 0, row.FailedEvaluations))
            .Text("Ending", row => row.Stop == StopReason.Superseded ? "a check" : Words(row.Stop))
            .Mark(row => ReferenceEquals(row, result.Estimates[0]));
    }

    private static Chart? Convergence(ReliabilityResult result)
    {
        var curves = result.Estimates
            .Select(estimate => (estimate.Method, Points: estimate.Convergence.Where(point => point.FailureProbability > 0).ToList()))
            .Where(curve => curve.Points.Count > 1)
            .ToList();

        // An axis that ends at its data needs a power of ten within it to bear a label.
        List<long> counts = [.. curves.SelectMany(curve => curve.Points).Select(point => point.Evaluations)];
        IEnumerable<Trace> Traces(ReliabilityMethod method, List<ConvergencePoint> points, string colour)
        {
            double[] runs = [.. points.Select(point => (double)point.Evaluations)];
            yield return new Ribbon(
                "", runs, [.. points.Select(point => point.Lower)], [.. points.Select(point => point.Upper)], colour, 0.15);
            yield return new Line(MethodName(method), runs, [.. points.Select(point => point.FailureProbability)], colour);
        }

        return curves.Count == 0 ? null : new Chart(
            "Convergence, with 95 % intervals",
            new Axis("Runs of the model", Measure.Plain) { IsLogarithmic = true, IsTight = counts.Max() > 10 * counts.Min() },
            ProbabilityAxis(curves.SelectMany(curve => curve.Points).SelectMany(point => new[] { point.Lower, point.Upper })),
            curves.SelectMany((curve, index) => Traces(curve.Method, curve.Points, Palette.At(index))));
    }

    private static SpanChart? Comparison(ReliabilityResult result)
    {
        static Stretch Bar(FailureEstimate row) => new(
            row.HasLower ? row.Lower : row.FailureProbability,
            row.HasUpper ? row.Upper : row.FailureProbability,
            row.IsUpperBound ? 1 : 0,
            If(!row.IsUpperBound, row.FailureProbability));
        List<(string Name, Stretch[] Bars)> rows =
            [.. result.Estimates.Where(row => row.HasFailureProbability).Select(row => (MethodName(row.Method), new[] { Bar(row) }))];
        string[] kinds = ["Estimate, with its 95 % interval if sampled", "Bounds only"];
        return rows.Count < 2 ? null : new SpanChart(
            "The methods side by side",
            ProbabilityAxis(rows.SelectMany(row => new[] { row.Bars[0].From, row.Bars[0].To })),
            kinds[..(rows.Max(row => row.Bars[0].Kind) + 1)],
            rows);
    }

    private static Axis ProbabilityAxis(IEnumerable<double> values)
    {
        var positive = values.Where(value => value > 0).DefaultIfEmpty(1).ToList();
        return new Axis("Probability of failure", Measure.Plain) { IsLogarithmic = positive.Max() > 10 * positive.Min() };
    }

    private static Table ConvergenceTable(ReliabilityResult result) => Table.Of(
            "convergence",
            "Convergence",
            result.Estimates.SelectMany(estimate => estimate.Convergence.Select(point => (estimate.Method, Point: point))),
            Shown.InFiles)
        .Text("Method", row => MethodName(row.Method))
        .Label("Runs", row => row.Point.Evaluations)
        .Number("Probability", Measure.Plain, row => row.Point.FailureProbability)
        .Number("From", Measure.Plain, row => row.Point.Lower)
        .Number("To", Measure.Plain, row => row.Point.Upper);
}
