using MathNet.Numerics;
using Subsidence.Core.Explanations;
using Subsidence.Forecasting.Records;
using Subsidence.V1;

namespace Subsidence.Forecasting.Trends;

/// <summary>What subsidence is fitted against: the fall of a head, or the volume pumped.</summary>
internal interface IDriver
{
    string Name { get; }

    /// <param name="years">Increasing.</param>
    Wide[] At(IReadOnlyList<double> years, Wide[] variables);
}

/// <summary>One empirical curve [4-1]. Its value is on the datum of the record that it was fitted to, less <see cref="Datum"/>.</summary>
/// <param name="Datum">The record's value at the onset, as assumed or fitted.</param>
internal sealed record TrendFit(EmpiricalModel Model, double OnsetYear, double Datum, double B, double X = 0, IDriver? Driver = null)
{
    // The search for an exponent whose datum is unknown: powers of t, and e-foldings over the record.
    private const int SearchedExponents = 400;

    public double Rmse { get; private init; }

    /// <summary>The datum came from the fit, not from the first reading or the user.</summary>
    public bool HasFittedDatum { get; private init; }

    /// <summary>How many readings had no logarithm.</summary>
    public int Dropped { get; private init; }

    public string Formula => Model switch
    {
        EmpiricalModel.Linear => $"S = {Say(B)} · t",
        EmpiricalModel.Power => $"S = {Say(B)} · t^{Say(X)}",
        EmpiricalModel.Exponential => $"S = {Say(B)} · e^({Say(X)} · t)",
        _ => $"S = {Say(Datum)} + {Say(B)} · ({Driver!.Name})",
    };

    /// <summary>Every form that the record allows, best first by its error in metres.</summary>
    /// <param name="record">Readings from the onset on.</param>
    /// <param name="datum">The record's value at the onset; null where it is unknown.</param>
    public static List<TrendFit> Rank(Record record, double onsetYear, double? datum, IEnumerable<IDriver> drivers, Wide[] central)
    {
        double[] times = Array.ConvertAll(record.Years, year => year - onsetYear);
        IEnumerable<TrendFit?> fits =
        [
            .. datum is double known ? FromKnownDatum(times, record.Values, onsetYear, known) : WithUnknownDatum(record, onsetYear),
            .. drivers.Select(driver => Regress(
                new TrendFit(
                    driver is HeadDecline ? EmpiricalModel.HeadDecline : EmpiricalModel.PumpedVolume,
                    onsetYear,
                    0,
                    1,
                    Driver: driver), record, central)),
        ];

        // A form with more parameters must gain more than rounding to go first.
        return
        [
            .. fits.OfType<TrendFit>()
                .Select(
                    fit => fit with { Rmse = Math.Sqrt(fit.At(record.Years, central)
                        .Zip(record.Values, (value, measured) => Math.Pow(value[0] + fit.Datum - measured, 2)).Average()) })
                .Where(fit => double.IsFinite(fit.Rmse))
                .OrderBy(fit => Math.Round(fit.Rmse, 9)),
        ];
    }

    /// <param name="years">Increasing.</param>
    public Wide[] At(IReadOnlyList<double> years, Wide[] variables) => Driver is not null
        ? Array.ConvertAll(Driver.At(years, variables), value => B * value)
        : [.. years.Select(year => Math.Max(0, year - OnsetYear)).Select(time => new Wide(B * Model switch
        {
            EmpiricalModel.Power => time > 0 ? Math.Pow(time, X) : 0,
            EmpiricalModel.Exponential => Math.Exp(X * time),
            _ => time,
        }))];

    private static string Say(double value) => Figure.Rounded(value, 4);

    /// <summary>The code's own fits: a line through the origin, and straight lines in logarithms.</summary>
    private static IEnumerable<TrendFit> FromKnownDatum(double[] times, double[] values, double onsetYear, double datum)
    {
        yield return new TrendFit(
            EmpiricalModel.Linear,
            onsetYear,
            datum,
            times.Zip(values, (time, value) => time * (value - datum)).Sum() / times.Sum(time => time * time));
        var positive = times.Zip(values, (time, value) => (Time: time, Value: value - datum)).Where(point => point.Value > 0).ToList();
        foreach (var model in (EmpiricalModel[])[EmpiricalModel.Power, EmpiricalModel.Exponential])
        {
            // With most readings dropped, a fit would describe the exceptions.
            var points = positive.FindAll(point => point.Time > 0 || model == EmpiricalModel.Exponential);
            if (points.Count >= Math.Max(2, times.Length / 2))
            {
                var (log, exponent) = Fit.Line(
                    [.. points.Select(point => model == EmpiricalModel.Power ? Math.Log(point.Time) : point.Time)],
                    [.. points.Select(point => Math.Log(point.Value))]);
                yield return new TrendFit(model, onsetYear, datum, Math.Exp(log), exponent) { Dropped = times.Length - points.Count };
            }
        }
    }

    /// <summary>
    /// Logarithms need the datum, so these are fitted in metres: a straight line for each exponent, and the best exponent.
    /// </summary>
    private static IEnumerable<TrendFit?> WithUnknownDatum(Record record, double onsetYear)
    {
        yield return Regress(new TrendFit(EmpiricalModel.Linear, onsetYear, 0, 1), record, []);
        var binned = record.Binned();
        var coarse = record with { Years = binned.Years, Values = binned.Values };
        foreach (var (model, greatest) in new[] { (EmpiricalModel.Power, 5), (EmpiricalModel.Exponential, 5 / record.Span) })
        {
            var shape = new TrendFit(model, onsetYear, 0, 1);
            double Miss(double exponent) => Regress(shape with { X = exponent }, coarse, [])?.Rmse ?? double.MaxValue;
            double gap = greatest / SearchedExponents, near = Enumerable.Range(1, SearchedExponents).Select(step => step * gap).MinBy(Miss);
            double best = Enumerable.Range(-99, 199).Select(step => near + (step * gap / 100)).MinBy(Miss);
            yield return record.Count > 3 ? Regress(shape with { X = best }, record, []) : null;
        }
    }

    /// <summary>Scales and shifts a shape to the record. Null where the shape does not vary.</summary>
    private static TrendFit? Regress(TrendFit shape, Record record, Wide[] central)
    {
        double[] values = Array.ConvertAll(shape.At(record.Years, central), value => value[0]);
        if (!(values.Max() - values.Min() > 1e-9 * Math.Abs(values.Max())))
        {
            return null;
        }

        var (datum, factor) = Fit.Line(values, record.Values);
        double miss = Math.Sqrt(values.Zip(record.Values, (value, measured) => Math.Pow(datum + (factor * value) - measured, 2)).Average());
        return shape with { Datum = datum, B = factor, HasFittedDatum = true, Rmse = miss };
    }
}
