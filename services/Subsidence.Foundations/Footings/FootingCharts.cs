using Subsidence.Foundations.Settlement;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Footings;

/// <summary>The numbers behind the design charts, the isobars and the map of the subgrade modulus.</summary>
internal static class FootingCharts
{
    public static bool Same(double first, double second) => Math.Abs(first - second) <= 1e-9 * Math.Abs(first);

    /// <summary>The widths in turn for each ratio.</summary>
    public static List<Footprint> Sizes(FootingRequest request)
    {
        var own = Footprint.Of(request.Footing);
        var ratios = request.Chart.LengthRatios;
        var shape = ratios.Count > 0 ? FootingShape.Rectangle : own.Shape;
        return
        [
            .. from ratio in ratios.DefaultIfEmpty(request.Footing.HasWidthM ? own.Length / own.Width : 1)
               from width in request.Chart.WidthsM.DefaultIfEmpty(own.Width)
               select own with { Shape = shape, Width = width, Length = ratio * width },
        ];
    }

    public static List<FootingChartRow> Rows(
        FootingRequest request, FoundationGround ground, double allowableSettlement, CancellationToken cancellation)
    {
        List<(FootingChartRow Row, SettlingBase? Settling)> rows = [];
        foreach (var size in Sizes(request))
        {
            cancellation.ThrowIfCancellationRequested();
            var site = ground.Settlement;
            var own = request.Chart.Moduli.LastOrDefault(
                modulus => Same(modulus.WidthM, size.Width)
                    && (!modulus.HasLengthRatio || Same(modulus.LengthRatio, size.Length / size.Width)));
            if (site is not null && own is not null)
            {
                site = site with { Settings = new SettlementSettings(site.Settings) { ModulusKpa = own.ModulusKpa } };
            }

            var (bed, settling) = (ground.Bearing!.Under(size), site?.Under(size));
            var row = new FootingChartRow
            {
                WidthM = size.Width,
                Bearing = bed.Under(default).ToMessage(ground.Bearing.SafetyFactor),
            };
            if (size.Shape == FootingShape.Rectangle)
            {
                row.LengthRatio = Math.Round(size.Length / size.Width, 12);
            }

            row.AllowablePressure = FootingLimits.Allowable(bed, default, settling, allowableSettlement);
            row.SubgradeModulus = settling is null
                ? null
                : FootingLimits.Subgrade(settling, Math.Min(row.Bearing.UltimateKpa, row.AllowablePressure.SettlementLimitKpa));
            rows.Add((row, settling));
        }

        IReadOnlyList<double> pressures = request.Chart.PressuresKpa.Count > 0
            ? request.Chart.PressuresKpa
            : Evenly(0, RoundUp(2 * rows.Max(entry => entry.Row.AllowablePressure.ValueKpa)), 10);
        foreach (var (row, settling) in rows.Where(entry => entry.Settling is not null))
        {
            row.LoadSettlement = FootingLimits.Curve(settling!, pressures, row.Bearing.UltimateKpa);
        }

        return [.. rows.Select(entry => entry.Row)];
    }

    public static Isobars Isobars(IsobarSettings settings, Rectangle plan, StressSpread spread)
    {
        double reach = plan.Right
            + (spread.Method == StressMethod.TwoToOne ? 0 : (settings.HasReachInWidths ? settings.ReachInWidths : 1.5) * plan.Width);
        double depth = Math.Min(spread.DepthOf(0.05, plan) * 1.1, 20 * plan.Width);
        int Count(double length) => settings.HasSpacingM ? (int)Math.Clamp(Math.Ceiling((length / settings.SpacingM) - 1e-9), 2, 400) : 64;

        double[] offsets = Evenly(-reach, reach, Count(2 * reach));
        double[] depths = Evenly(0, settings.HasSpacingM ? Math.Max(depth, Count(depth) * settings.SpacingM) : depth, Count(depth));
        return new Isobars
        {
            OffsetsM = { offsets },
            BelowBaseM = { depths },
            Influence = { depths.SelectMany(below => offsets.Select(offset => spread.At(plan, offset, 0, below))) },
            InfluenceAtPoints = { settings.Points.Select(point => spread.At(plan, point.OffsetM, 0, point.BelowBaseM)) },
        };
    }

    /// <summary>Null where some point does not settle at this pressure.</summary>
    public static SubgradeMap? SubgradeMap(
        SubgradeMapSettings settings, SettlingBase settling, double pressure, CancellationToken cancellation)
    {
        double[] Along(double half) =>
            Evenly(-half, half, settings.HasSpacingM ? (int)Math.Clamp(Math.Ceiling((2 * half / settings.SpacingM) - 1e-9), 2, 100) : 20);

        var map = new SubgradeMap { AlongWidthM = { Along(settling.Plan.Right) }, AlongLengthM = { Along(settling.Plan.Far) } };
        foreach (double y in map.AlongLengthM)
        {
            cancellation.ThrowIfCancellationRequested();
            map.ModulusKnPerM3.AddRange(map.AlongWidthM.Select(x => pressure / settling.At(x, y).Total(pressure)));
        }

        return map.ModulusKnPerM3.All(modulus => double.IsFinite(modulus) && modulus > 0) ? map : null;
    }

    public static double[] Evenly(double from, double to, int intervals) =>
        [.. Enumerable.Range(0, intervals + 1).Select(index => index == intervals ? to : from + ((to - from) * index / intervals))];

    private static double RoundUp(double value)
    {
        double step = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(value, 1))));
        return Math.Max(1, Math.Ceiling(value / step)) * step;
    }
}
