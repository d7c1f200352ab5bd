namespace Subsidence.Assessment.Deciding;

/// <summary>
/// The probability that subsidence exceeds a value: straight lines from probability 1 down to 0, with vertical steps allowed.
/// </summary>
internal sealed class ExceedanceCurve
{
    private readonly double[] _values;
    private readonly double[] _probabilities;

    private ExceedanceCurve(double[] values, double[] probabilities)
    {
        (_values, _probabilities) = (values, probabilities);
        Median = ExceededWith(0.5);
    }

    /// <summary>The design subsidence [4-6-9].</summary>
    public double Median { get; }

    public bool IsCertain => _values[0] == _values[^1];

    public IEnumerable<(double Value, double Probability)> Points => _values.Zip(_probabilities);

    public static ExceedanceCurve Certain(double value) => new([value, value], [1, 0]);

    /// <summary>Ends that stop short of 1 or 0 are continued straight, but no uplift is made up: the low end stops at zero.</summary>
    /// <param name="points">Values never fall, probabilities never rise, and the first probability is above the last.</param>
    public static ExceedanceCurve Through(IEnumerable<(double Value, double Probability)> points)
    {
        List<(double Value, double Probability)> all = [.. points];
        var (first, last) = (all[0], all[^1]);
        double lowRun = Run(first, all.Find(point => point.Probability < first.Probability));
        double highRun = Run(all.FindLast(point => point.Probability > last.Probability), last);
        if (last.Probability > 0)
        {
            all.Add((last.Value + (highRun * last.Probability), 0));
        }

        if (first.Probability < 1)
        {
            double start = first.Value - (lowRun * (1 - first.Probability));
            all.InsertRange(0, start < 0 && first.Value >= 0 ? [(0, 1), (0, first.Probability + (first.Value / lowRun))] : [(start, 1)]);
        }

        return new([.. all.Select(point => point.Value)], [.. all.Select(point => point.Probability)]);
    }

    /// <summary>P(SUB > value).</summary>
    public double Above(double value)
    {
        if (value < _values[0] || value >= _values[^1])
        {
            return value < _values[0] ? 1 : 0;
        }

        int low = 0, high = _values.Length - 1;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = _values[middle] <= value ? (middle, high) : (low, middle);
        }

        double share = (value - _values[low]) / (_values[high] - _values[low]);
        return _probabilities[low] + (share * (_probabilities[high] - _probabilities[low]));
    }

    /// <summary>P(|SUB| > size): uplift bends a building as subsidence does.</summary>
    public double Beyond(double size) => size < 0 ? 1 : Math.Min(1, Above(size) + (1 - Above(-size)));

    /// <summary>The value exceeded with a probability above 0. Where the curve is level there, the greatest such value.</summary>
    public double ExceededWith(double probability)
    {
        int next = Array.FindIndex(_probabilities, each => each < probability);
        double share = (_probabilities[next - 1] - probability) / (_probabilities[next - 1] - _probabilities[next]);
        return _values[next - 1] + (share * (_values[next] - _values[next - 1]));
    }

    private static double Run((double Value, double Probability) from, (double Value, double Probability) to) =>
        (to.Value - from.Value) / (from.Probability - to.Probability);
}
