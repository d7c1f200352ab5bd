using Subsidence.Forecasting.Records;

namespace Subsidence.Forecasting.Residuals;

/// <summary>
/// How a record differs from its model: by an unknown datum and four kinds of error. Treating close readings as independent would
/// let a long record claim any precision; these let it claim only what its misfit bears out.
/// </summary>
/// <param name="Reading">The deviation, in m, of error that is new with each reading.</param>
/// <param name="Passing">That of error which comes and goes (an Ornstein-Uhlenbeck process).</param>
/// <param name="PassingYears">How long it takes to fall by a factor e.</param>
/// <param name="Level">That of a random walk of the level, over the record's span.</param>
/// <param name="Rate">That of the level over the same span, from a random walk of the rate.</param>
internal readonly record struct ErrorSizes(double Reading, double Passing, double PassingYears, double Level, double Rate)
{
    public const int Count = 5;

    // A stated error is taken as right within about a third.
    private const double StatedErrorDoubt = 0.3;

    // A fit takes up most of a random walk, so the walk may be several times what is left of it.
    private const double MisfitsOfModelError = 10;

    public static ErrorSizes FromLogs(ReadOnlySpan<double> logs) =>
        new(Math.Exp(logs[0]), Math.Exp(logs[1]), Math.Exp(logs[2]), Math.Exp(logs[3]), Math.Exp(logs[4]));

    /// <summary>
    /// Each logarithm is even between these beforehand. The least model error is small but not zero: no record can show that a
    /// model is exact.
    /// </summary>
    /// <param name="misfit">
    /// Of the best fit to the binned record, where it has readings to spare. It keeps the errors in proportion: a model that misses
    /// by a millimetre cannot be trusted on wiggles of a tenth of that, nor is it wrong by centimetres. Left free, a fit would chase
    /// the wiggles and leave the whole trend to its error.
    /// </param>
    public static (double Low, double High)[] LogBounds(BinnedRecord binned, double? misfit)
    {
        var record = binned.Source;
        double range = record.Range, least = 5e-4 * range;
        double floor = 0.5 * Math.Sqrt(binned.Counts.Average()) * misfit ?? 0;
        double ceiling = misfit is double found ? Math.Max(4 * least, MisfitsOfModelError * Math.Max(found, record.ErrorM ?? 0))
            : double.MaxValue;
        var (low, high) = record.ErrorM is double stated ? (stated / 5, 5 * stated) : (1e-4 * range, range);
        (double Low, double High)[] bounds =
        [
            (Math.Max(low, floor), Math.Max(high, 3 * floor)),
            (1e-4 * range, range / 2),
            (record.Span / 200, record.Span / 5),
            (least, Math.Min(ceiling, range)),
            (least, Math.Min(ceiling, 2 * range)),
        ];
        return Array.ConvertAll(bounds, bound => (Math.Log(bound.Low), Math.Log(bound.High)));
    }

    /// <summary>Within the bounds, and up to a constant.</summary>
    public double LogPrior(Record record) =>
        record.ErrorM is double stated ? -0.5 * Math.Pow(Math.Log(Reading / stated) / StatedErrorDoubt, 2) : 0;
}
