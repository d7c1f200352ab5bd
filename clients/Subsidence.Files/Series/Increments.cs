using Subsidence.Core.Explanations;
using Subsidence.Files.Tables;
using Subsidence.Files.Units;

namespace Subsidence.Files.Series;

/// <summary>Tells movement since the start from rates and from movement since the row before, by the heading and by the numbers.</summary>
internal static class Increments
{
    private const string RateWords =
        "rate rates velocity speed annual yearly annum geschwindigkeit tasa نرخ سرعت سالانه سالیانه درسال อัตรา";
    private const string StepWords = "increment increments incremental delta monthly last previous prev preceding between قبل ماهانه";

    // No ground has been seen to sink much faster.
    private const double FastestMPerYear = 0.5;

    public static bool AreIn(Table table, Heading column, List<Point> points, Unit unit, bool isWater)
    {
        bool? stated = table.Settings.Truth("incremental");
        var gaps = points.Zip(points.Skip(1), (one, next) => next.Year - one.Year);
        if (stated == true && !isWater && column.Says(RateWords) && gaps.Any(gap => Math.Abs(gap - 1) > 0.1))
        {
            table.Notes.Warn("rates_summed",
                $"{column.Shown} looks like a yearly rate, but the rows are not all a year apart, so their sum is not the movement.");
        }

        if (isWater || stated is not null)
        {
            return isWater && stated == true
                ? throw table.Settings.Refuse("incremental", "but water levels must be given whole.")
                : stated == true;
        }

        if (column.Says("cumulative cum total accumulated تجمعی"))
        {
            return false;
        }

        // Cumulative movement travels one way. Increments keep one sign while they go up and down.
        double path = points.Zip(points.Skip(1), (one, next) => Math.Abs(next.Value - one.Value)).Sum();
        bool wanders = points.Count is >= 6 and <= 200 && path > 4 * Math.Abs(points[^1].Value - points[0].Value)
            && Math.Abs(points.Sum(point => Math.Sign(point.Value))) >= 0.7 * points.Count
            && path > 0.25 * points.Sum(point => Math.Abs(point.Value));
        if ((wanders && !HasOneBreak(points)) || column.Says($"{RateWords} {StepWords}"))
        {
            throw table.At(table.HeaderLine).Refuse(
                $"{column.Shown} looks like movement since the row before, not since the start. Set 'incremental' to true or false.");
        }

        // Rates that drift steadily travel one way too, but they start far from zero.
        if (points.Count is >= 4 and <= 200 && Math.Abs(points[0].Value) > 3 * path / (points.Count - 1)
            && gaps.All(gap => gap > 0.4) && points.TrueForAll(point => Math.Abs(unit.Convert(point.Value, Unit.Metre)) < FastestMPerYear))
        {
            table.Notes.Warn("may_be_increments",
                $"{column.Shown} was read as cumulative, but starts at {Figure.Exact(points[0].Value)} and changes little, as rates or "
                + "increments do. Set 'incremental' to true or false.");
        }

        return false;
    }

    // A record from zero that only a slip or a reset turns back is cumulative, and the break is reported by its line.
    private static bool HasOneBreak(List<Point> points)
    {
        List<double> steps = [.. points.Zip(points.Skip(1), (one, next) => next.Value - one.Value)];
        double usual = steps.Select(Math.Abs).Order().ElementAt(steps.Count / 2);
        return Math.Abs(points[0].Value) <= 1.5 * usual && steps.Skip(1).Max(Math.Abs) > 2.5 * usual
            && Math.Min(steps.Count(step => step > 0), steps.Count(step => step < 0)) == 1;
    }
}
