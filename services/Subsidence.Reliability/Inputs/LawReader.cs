using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Reliability.Inputs.Laws;
using Subsidence.V1;

namespace Subsidence.Reliability.Inputs;

/// <summary>Checks a variable's law and makes it. Each method gives null after a fault.</summary>
internal sealed class LawReader
{
    private const double GreatestVariation = 5;
    private const int MostListed = 6;

    private readonly string _name;
    private readonly string _path;
    private readonly Faults _faults;

    private LawReader(string name, string path, Faults faults) => (_name, _path, _faults) = (name, $"{path}.{name}", faults);

    public static string NameOf(Variable variable) => Variable.Descriptor.FindFieldByNumber((int)variable.LawCase).Name;

    public static Marginal? Read(Variable variable, string path, Faults faults)
    {
        var own = new Faults();
        FieldLimits.Check(variable, path, own);
        if (own.Any)
        {
            FieldLimits.Check(variable, path, faults);
            return null;
        }

        if (variable.LawCase == Variable.LawOneofCase.None)
        {
            var laws = Variable.Descriptor.Oneofs[0].Fields.Select(field => field.Name);
            faults.Add(path, $"has no law for {variable.Input}. Give one of {string.Join(", ", laws)}.");
            return null;
        }

        var reader = new LawReader(NameOf(variable), path, faults);
        var whole = reader.Whole(variable);
        if (whole is not null && !double.IsFinite(whole.Bounds?.Max - whole.Bounds?.Min ?? whole.Quantile(0.999) - whole.Quantile(0.001)))
        {
            return reader.Refuse("", "is too wide to compute with.");
        }

        return whole is null || variable.Truncate is null ? whole : new LawReader("truncate", path, faults).Cut(whole, variable.Truncate);
    }

    private static string List(IEnumerable<string> items) =>
        string.Join(", ", items.Take(MostListed)) + (items.Skip(MostListed).Any() ? ", …" : "");

    private Marginal? Whole(Variable variable) => variable.LawCase switch
    {
        Variable.LawOneofCase.Range => Between(variable.Range),
        Variable.LawOneofCase.Uniform => Between(variable.Uniform),
        Variable.LawOneofCase.Normal => ByMoments(variable.Normal, (mean, deviation) => new NormalLaw(mean, deviation)),
        Variable.LawOneofCase.Gumbel => ByMoments(variable.Gumbel, (mean, deviation) => new GumbelLaw(mean, deviation)),
        Variable.LawOneofCase.Lognormal => Positive(variable.Lognormal, 1e100, (mean, deviation) => new LognormalLaw(mean, deviation)),
        Variable.LawOneofCase.Gamma => Positive(variable.Gamma, GreatestVariation, (mean, deviation) => new GammaLaw(mean, deviation)),
        Variable.LawOneofCase.Weibull =>
            Positive(variable.Weibull, GreatestVariation, (mean, deviation) => new WeibullLaw(mean, deviation)),
        Variable.LawOneofCase.Triangular => ByPoints(variable.Triangular, (min, mode, max) => new TriangularLaw(min, mode, max)),
        Variable.LawOneofCase.Pert => ByPoints(
            variable.Pert,
            (min, mode, max) => new BetaLaw(1 + (4 * (mode - min) / (max - min)), 1 + (4 * (max - mode) / (max - min)), min, max)),
        Variable.LawOneofCase.Beta => Beta(variable.Beta),
        Variable.LawOneofCase.Scenarios => Discrete(variable.Scenarios),
        _ => Weighted(variable.RandomSet),
    };

    private Marginal? Between(Interval interval) => interval.Max < interval.Min
        ? RefuseOrder("", interval.Min, interval.Max)
        : new Marginal(
            new PiecewiseLaw(new Piece(interval.Min, interval.Max, 1)),
            $"{_name}, {Figure.Exact(interval.Min)} to {Figure.Exact(interval.Max)}");

    private Marginal ByMoments(Moments moments, Func<double, double, Law> create)
    {
        var (mean, deviation) = (moments.Mean, moments.StandardDeviation);
        return new Marginal(
            mean + deviation == mean ? PiecewiseLaw.Fixed(mean) : create(mean, deviation),
            $"{_name}, mean {Figure.Exact(mean)}, deviation {Figure.Exact(deviation)}");
    }

    private Marginal? Positive(Moments moments, double greatestVariation, Func<double, double, Law> create) => moments switch
    {
        { Mean: <= 0 } => Refuse(".mean", $"is {Figure.Exact(moments.Mean)}, but must be above 0: it is the mean of the input itself."),
        _ when moments.StandardDeviation > greatestVariation * moments.Mean => Refuse(
            ".standard_deviation",
            $"is {Figure.Exact(moments.StandardDeviation)}, but must be at most {Figure.Exact(greatestVariation)} times the mean."),
        _ => ByMoments(moments, create),
    };

    private Marginal? ByPoints(ThreePoints points, Func<double, double, double, Law> create)
    {
        var (min, mode, max) = (points.Min, points.Mode, points.Max);
        string written = $"{Figure.Exact(min)}, {Figure.Exact(mode)}, {Figure.Exact(max)}";
        return mode < min || max < mode
            ? Refuse("", $"is {written}, but needs min ≤ mode ≤ max.")
            : new Marginal(min == max ? PiecewiseLaw.Fixed(min) : create(min, mode, max), $"{_name}, {written}", (min, max));
    }

    private Marginal? Beta(BetaShape shape)
    {
        var (min, max) = (shape.Min, shape.HasMax ? shape.Max : 1);
        return max < min ? RefuseOrder("", min, max) : new Marginal(
            min == max ? PiecewiseLaw.Fixed(min) : new BetaLaw(shape.Alpha, shape.Beta, min, max),
            $"beta, shapes {Figure.Exact(shape.Alpha)} and {Figure.Exact(shape.Beta)}, {Figure.Exact(min)} to {Figure.Exact(max)}",
            (min, max));
    }

    private Marginal? Discrete(WeightedValues scenarios)
    {
        var (values, weights) = (scenarios.Values, scenarios.Weights);
        return weights.Count > 0 && weights.Count != values.Count
            ? Refuse(".weights", $"has {weights.Count} entries, but needs one for each of the {values.Count} values.")
            : Mixture([.. values.Select((value, index) => new Piece(value, value, weights.Count > 0 ? weights[index] : 1))]);
    }

    private Marginal? Weighted(RandomSet set)
    {
        foreach (var (index, range) in set.Ranges.Index())
        {
            if (range.Max < range.Min)
            {
                return RefuseOrder($".ranges[{index}]", range.Min, range.Max);
            }

            if (!range.HasWeight && set.Ranges.Any(other => other.HasWeight))
            {
                return Refuse($".ranges[{index}].weight", "is missing. Give every range a weight, or none.");
            }
        }

        return Mixture([.. set.Ranges.Select(range => new Piece(range.Min, range.Max, range.HasWeight ? range.Weight : 1))]);
    }

    private Marginal Mixture(List<Piece> pieces)
    {
        var law = new PiecewiseLaw(pieces);
        var words = law.Pieces.Select(
            piece => $"{Figure.Exact(piece.Min)}{(piece.Max > piece.Min ? $" to {Figure.Exact(piece.Max)}" : "")} "
            + $"({Figure.Percent(piece.Weight)})");
        return new Marginal(law, $"{_name.Replace('_', ' ')}, {List(words)}");
    }

    private Marginal? Cut(Marginal whole, Truncation cuts)
    {
        double min = cuts.HasMin ? cuts.Min : double.NegativeInfinity, max = cuts.HasMax ? cuts.Max : double.PositiveInfinity;
        if (!cuts.HasMin && !cuts.HasMax)
        {
            return Refuse("", "is empty. Give min, max or both.");
        }

        if (max < min)
        {
            return RefuseOrder("", min, max);
        }

        if (whole.Law.Truncate(min, max) is not { } law)
        {
            return Refuse("", $"leaves next to nothing of the law ({whole.Description}).");
        }

        string words = (cuts.HasMin ? $", at least {Figure.Exact(min)}" : "") + (cuts.HasMax ? $", at most {Figure.Exact(max)}" : "");
        (min, max) = (Math.Max(min, whole.Bounds?.Min ?? min), Math.Min(max, whole.Bounds?.Max ?? max));
        return new Marginal(law, whole.Description + words, double.IsFinite(max - min) ? (min, max) : null);
    }

    private Marginal? RefuseOrder(string within, double min, double max) =>
        Refuse($"{within}.max", $"is {Figure.Exact(max)}, but must be at least min, {Figure.Exact(min)}.");

    private Marginal? Refuse(string within, string description)
    {
        _faults.Add(_path + within, description);
        return null;
    }
}
