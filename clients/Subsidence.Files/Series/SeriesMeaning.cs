using Google.Protobuf.Reflection;
using Subsidence.Core.Explanations;
using Subsidence.Files.Tables;
using Subsidence.Files.Units;

namespace Subsidence.Files.Series;

/// <summary>
/// Turns a column's values into metres, positive down, cumulative: by the settings, else by the heading, else not at all.
/// </summary>
internal sealed class SeriesMeaning(Table table, Heading column, FieldDescriptor target)
{
    private const string DepthWords = "depth dtw bgl bgs mbgl mbgs mbtoc below tiefe profondeur profundidad عمق ความลึก";
    private const string HeadWords =
        "head heads elevation elev level levels altitude height masl mamsl amsl asl msl aod maod nap navd navd88 ngvd rl wl gwl "
        + "waterlevel piezometric pegel niveau nivel cota تراز ارتفاع سطح";
    private const string DatumWords = "elevation elev altitude masl mamsl amsl asl msl aod maod nap navd navd88 ngvd rl sea دریا";
    private const string DrawdownWords = "drawdown drawdowns decline change absenkung rabattement abatimiento افت تغییرات";
    private const string SinkingWords = "subsidence settlement compaction sinking down drawdown setzung senkung نشست";
    private const string RisingWords = "uplift up upward elevation elev height heave rl masl amsl aod تراز ارتفاع";

    public bool IsWater => target.Name.Contains("water", StringComparison.Ordinal);

    private Place Header => table.At(table.HeaderLine);

    /// <param name="carried">The unit written in the cells.</param>
    public void Apply(List<Point> points, Unit? carried)
    {
        var unit = UnitOf(carried);
        bool incremental = Increments.AreIn(table, column, points, unit, IsWater);
        double? ground = table.Settings.Number("ground_level_m", Unit.Metre);
        if (ground is not null && (!IsWater || table.Settings.Choice("positive") == "down"))
        {
            throw table.Settings.Refuse("ground_level_m", "but that is only for water levels given as elevations, positive up.");
        }

        double sum = 0;
        for (int index = 0; index < points.Count; index++)
        {
            double value = incremental ? sum += points[index].Value : points[index].Value;
            points[index] = points[index] with { Value = unit.Convert(value, Unit.Metre) };
        }

        bool up = IsWater ? IsElevation(points, ground) : IsPositiveUp(points);
        double slant = Slant(), initial = InitialDepth(ground);
        double zero = up ? ground ?? initial : initial;
        for (int index = 0; index < points.Count; index++)
        {
            points[index] = points[index] with { Value = (up ? zero - points[index].Value : zero + points[index].Value) / slant };
        }

        table.Account.Add("sign", (IsWater, up) switch
        {
            _ when table.Settings.Has("initial_depth_m") => $"{(up ? "rise" : "drawdown")} from a depth of {Figure.Exact(initial)} m",
            (true, true) => $"elevation of the water, turned to depth below ground at {Figure.Exact(ground ?? 0)} m",
            (true, false) => "depth to water, positive down",
            _ => $"{(up ? "positive up, turned to positive down" : "positive down")}; "
                + $"{(incremental ? "increments, summed" : "cumulative")}",
        });
    }

    private Unit UnitOf(Unit? carried)
    {
        var stated = table.Settings.UnitLike("unit", Unit.Metre, "m, mm or ft");
        var headed = carried is null ? column.UnitsLike(Unit.Metre) : [carried];
        var other = carried ?? column.Readings().Select(reading => reading.Unit)
            .FirstOrDefault(unit => unit.Name.Length > 2 || column.Bracketed == unit.Name);
        if (other?.Measures(Unit.Metre) == false && (carried is not null || (stated is null && other.Dimension.Length != 0)))
        {
            throw Header.Refuse(
                $"{column.Shown} is in {other.Name}, which is not a length. Set 'value' to a column of lengths, or 'unit' if this is one.");
        }

        if (stated is not null)
        {
            if (headed is [var named] && named.Size != stated.Size)
            {
                table.Notes.Warn("unit_overruled", $"{column.Shown} says {named.Name}, but was read in {stated.Name}, as 'unit' is set.");
            }

            table.Account.Add("unit", $"{stated.Name}, as set");
            return stated;
        }

        if (column.IsScaled)
        {
            throw Header.Refuse($"{column.Shown} has a factor in its unit. Set 'unit' to what the numbers are in, such as cm.");
        }

        if (headed is [var only])
        {
            table.Account.Add("unit", $"{only.Name}, from the {(carried is null ? "heading" : "cells")}");
            return only;
        }

        var titled = table.Remarks.SelectMany(remark => remark.UnitsLike(Unit.Metre)).FirstOrDefault(unit => unit.Size != 1);
        if (headed.Count > 1 || titled is not null)
        {
            string cause = titled is null ? "names more than one unit" : $"names no unit, and a title or note speaks of {titled.Name}";
            throw Header.Refuse($"{column.Shown} {cause}. Set 'unit', such as m, mm or ft.");
        }

        table.Account.Add("unit", "m, assumed");
        table.Notes.Warn("unit_assumed", $"{column.Shown} names no unit, and was read in metres. Set 'unit' to confirm or change that.");
        return Unit.Metre;
    }

    private double InitialDepth(double? ground) => table.Settings.Number("initial_depth_m", Unit.Metre) switch
    {
        null => 0,
        double depth when IsWater && ground is null => depth,
        _ => throw table.Settings.Refuse("initial_depth_m", "but that is only for drawdowns of water, with no 'ground_level_m'."),
    };

    private bool IsElevation(List<Point> points, double? ground)
    {
        string? stated = table.Settings.Choice("positive");
        bool negative = 2 * points.Count(point => point.Value < 0) > points.Count;
        bool datum = column.Says(DatumWords), drawdown = column.Says(DrawdownWords);
        if (table.Settings.Has("initial_depth_m"))
        {
            return stated is null && (negative || column.Says("change تغییرات"))
                ? throw Header.Refuse($"{column.Shown} may count a fall or a rise of the water as positive. Set 'positive' to down or up.")
                : stated == "up";
        }

        if (ground is not null && stated is null && !datum && (drawdown || column.Says(DepthWords)) && !(negative && ground == 0))
        {
            throw Header.Refuse(
                $"{column.Shown} is headed as a {(drawdown ? "drawdown" : "depth")}, but 'ground_level_m' would read it as an elevation. "
                + "Remove that setting, or if these are elevations add 'positive: up'.");
        }

        if (ground > 300 && points.TrueForAll(point => point.Value < ground / 4))
        {
            table.Notes.Warn("sign_doubtful",
                $"{column.Shown} was read as elevations, which puts the water {Figure.Rounded(ground.Value - points[0].Value)} m down. If "
                + "these are depths, remove 'ground_level_m'.");
        }

        if (ground is not null || stated == "down")
        {
            return ground is not null;
        }

        if (drawdown)
        {
            throw Header.Refuse(
                $"{column.Shown} is a change of level, not a depth. Set 'initial_depth_m' to the depth to water from which it counts.");
        }

        const string Remedy =
            "For depths below ground set 'positive: down'. For elevations set 'ground_level_m' (0 if they count up from the ground).";
        bool depth = column.Says(DepthWords);
        string? doubt = stated == "up" ? "is positive up, but the level of the ground is not given"
            : datum || (!depth && column.Says(HeadWords)) ? "may hold depths to water or elevations of it"
            : negative ? "is mostly negative, which as a depth would put the water above the ground"
            : !depth && points.TrueForAll(point => point.Value > 300)
                ? "is above 300 m throughout, which is more like an elevation than a depth"
            : null;
        if (doubt is null && !depth)
        {
            table.Notes.Note("sign_assumed",
                $"{column.Shown} was read as depth to water below the ground. If it is an elevation, set 'ground_level_m'.");
        }

        return doubt is null ? false : throw Header.Refuse($"{column.Shown} {doubt}. {Remedy}");
    }

    private bool IsPositiveUp(List<Point> points)
    {
        if (table.Settings.Choice("positive") is { } stated)
        {
            return stated == "up";
        }

        double change = points[^1].Value - points[0].Value;
        bool sinking = column.Says(SinkingWords), rising = !sinking && column.Says(RisingWords);
        if (rising ? change > 0 : change < 0)
        {
            throw Header.Refuse(
                $"{column.Shown} {(change < 0 ? "falls" : "grows")} by {Figure.Rounded(Math.Abs(change))} m, which would mean that the "
                + "ground rose. Set 'positive: up' if the file counts upward movement as positive, or 'positive: down' if it counts "
                + "subsidence so.");
        }

        if (!sinking && !rising)
        {
            table.Notes.Note(
                "sign_assumed", $"{column.Shown} was read as positive down. If it grows as the ground rises, set 'positive: up'.");
        }

        return rising;
    }

    private double Slant()
    {
        // The service projects this field itself, by the observation's own angle.
        if (target.Name == "line_of_sight")
        {
            return table.Settings.Number("incidence_deg", Unit.Parse("deg")) is null
                ? 1
                : throw table.Settings.Refuse("incidence_deg", "but for line_of_sight it belongs to the observation, not to the file.");
        }

        if (table.Settings.Number("incidence_deg", Unit.Parse("deg")) is not double angle)
        {
            if (!IsWater && column.Says("los"))
            {
                table.Notes.Warn("line_of_sight",
                    $"{column.Shown} is along a radar's line of sight and understates vertical movement. Set 'incidence_deg'.");
            }

            return 1;
        }

        if (IsWater || angle is < 0 or > 70)
        {
            throw table.Settings.Refuse("incidence_deg", "but must be from 0 to 70, and is only for movement of the ground.");
        }

        table.Notes.Note("line_of_sight_projected",
            $"line-of-sight movement was divided by cos {Figure.Exact(angle)}°, which takes the ground to move only vertically.");
        return Math.Cos(double.DegreesToRadians(angle));
    }
}
