using MathNet.Numerics.Distributions;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Reliability.Inputs;

/// <summary>The probability law of one uncertain input.</summary>
public sealed class Marginal
{
    private readonly Func<double, double> _quantile;

    private Marginal(Func<double, double> quantile, string description, (double Min, double Max)? bounds = null) =>
        (_quantile, Description, Bounds) = (quantile, description, bounds);

    /// <summary>The law in words, for calculation steps.</summary>
    public string Description { get; }

    /// <summary>The least and greatest value, where the law has both.</summary>
    public (double Min, double Max)? Bounds { get; }

    public double Median => Quantile(0.5);

    /// <param name="probability">Strictly between 0 and 1.</param>
    public double Quantile(double probability) => _quantile(probability);

    /// <summary>Null when the law is faulty.</summary>
    internal static Marginal? Read(Variable variable, string path, Faults faults)
    {
        var own = new Faults();
        FieldLimits.Check(variable, path, own);
        if (own.Any)
        {
            FieldLimits.Check(variable, path, faults);
            return null;
        }

        switch (variable.LawCase)
        {
            case Variable.LawOneofCase.Range:
                return Between(variable.Range, "range", path, faults);
            case Variable.LawOneofCase.Uniform:
                return Between(variable.Uniform, "uniform", path, faults);
            case Variable.LawOneofCase.Normal:
                var (mean, deviation) = (variable.Normal.Mean, variable.Normal.StandardDeviation);
                return new Marginal(probability => mean + (deviation * StandardNormal(probability)), Describe("normal", variable.Normal));
            case Variable.LawOneofCase.Lognormal:
                return Lognormal(variable.Lognormal, path, faults);
            case Variable.LawOneofCase.Triangular:
                return Triangular(variable.Triangular, path, faults);
            default:
                var laws = Variable.Descriptor.Oneofs[0].Fields.Select(field => field.Name);
                faults.Add(path, $"has no law for {variable.Input}. Give one of {string.Join(", ", laws)}.");
                return null;
        }
    }

    private static Marginal? Between(Interval interval, string name, string path, Faults faults)
    {
        var (min, max) = (interval.Min, interval.Max);
        if (max < min)
        {
            faults.Add($"{path}.{name}.max", $"is {Figure.Exact(max)}, but must be at least min, {Figure.Exact(min)}.");
            return null;
        }

        return new Marginal(share => min + (share * (max - min)), $"{name}, {Figure.Exact(min)} to {Figure.Exact(max)}", (min, max));
    }

    private static Marginal? Lognormal(Moments moments, string path, Faults faults)
    {
        if (moments.Mean <= 0)
        {
            faults.Add($"{path}.lognormal.mean", $"is {Figure.Exact(moments.Mean)}, but must be above 0: it is the mean of the input itself.");
            return null;
        }

        double spread = Math.Sqrt(Math.Log(1 + Math.Pow(moments.StandardDeviation / moments.Mean, 2)));
        double median = moments.Mean * Math.Exp(-spread * spread / 2);
        return new Marginal(probability => median * Math.Exp(spread * StandardNormal(probability)), Describe("lognormal", moments));
    }

    private static Marginal? Triangular(ThreePoints points, string path, Faults faults)
    {
        var (min, mode, max) = (points.Min, points.Mode, points.Max);
        string written = $"{Figure.Exact(min)}, {Figure.Exact(mode)}, {Figure.Exact(max)}";
        if (mode < min || max < mode)
        {
            faults.Add($"{path}.triangular", $"is {written}, but needs min ≤ mode ≤ max.");
            return null;
        }

        return new Marginal(
            probability => min == max ? min : MathNet.Numerics.Distributions.Triangular.InvCDF(min, max, mode, probability),
            $"triangular, {written}",
            (min, max));
    }

    private static double StandardNormal(double probability) => Normal.InvCDF(0, 1, probability);

    private static string Describe(string name, Moments moments) =>
        $"{name}, mean {Figure.Exact(moments.Mean)}, deviation {Figure.Exact(moments.StandardDeviation)}";
}
