using CsCheck;
using Subsidence.Core.Explanations;
using Subsidence.Core.Time;

namespace Subsidence.Core.Tests;

public class TimeTests
{
    [Theory]
    [InlineData(2020, 1, 1, 2020)]
    [InlineData(2020, 7, 2, 2020.5)]
    [InlineData(2021, 3, 15, 2021.2)]
    public void Clock_MapsADateToItsShareOfItsOwnYearAndBack(int year, int month, int day, double moment)
    {
        Close.To(moment, Clock.YearOf(new DateTime(year, month, day)), 1e-14);
        Assert.Equal(new DateTime(year, month, day), Clock.DateOf(moment));
    }

    [Fact]
    public void Trend_OfAParabolaReadUnevenly_IsItsSlopeAtTheWindowsMiddle()
    {
        double[] years = [.. Enumerable.Range(0, 400).Select(index => 10 * Math.Pow(index / 399.0, 2))];
        var series = new LengthSeries { Years = { years }, ValuesM = { years.Select(year => year * year) } };

        Close.To(12, series.Trend(2, 50), 1e-4);
        Assert.Equal(0, series.Trend(20, 30));
    }

    [Fact]
    public void Corners_LeaveNoPointFurtherThanTheAllowance() => Gen.Double[-1, 1].Array[2, 200].Sample(
        heights =>
        {
            double[] xs = [.. Enumerable.Range(0, heights.Length).Select(index => (double)index)];
            int[] kept = [.. Polyline.Corners(xs, heights, 0, xs.Length - 1, 0.4).Append(0).Append(xs.Length - 1).Order()];
            double[] keptXs = [.. kept.Select(index => xs[index])], keptHeights = [.. kept.Select(index => heights[index])];
            return xs.Zip(heights).All(point => Math.Abs(Polyline.At(keptXs, keptHeights, point.First) - point.Second) <= 0.4 + 1e-12);
        },
        seed: "0N0XIzNsQ0O2",
        threads: 1);

    [Theory]
    [InlineData(0.012345, "0.0123")]
    [InlineData(98765.4, "98765")]
    [InlineData(-2.5, "-2.5")]
    [InlineData(0.00002592, "2.59e-5")]
    [InlineData(0, "0")]
    public void Rounded_KeepsThreeDigitsAndEveryWholeOne(double value, string text) => Assert.Equal(text, Figure.Rounded(value));
}
