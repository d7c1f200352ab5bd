using Subsidence.V1;

namespace Subsidence.Dewatering.Site;

/// <summary>A checked request, with its defaults filled in.</summary>
internal sealed record FlowSite
{
    public FlowSite(SeepageRequest request)
    {
        Request = request;
        Strata = new Strata(request.Ground, isPlan: request.Section is null);
        Dig = request.Pit is null ? null : new Dig(request.Pit, request.Section);
        Pumps = request.Section is { } section
            ? [.. section.WellRows.Select((row, index) => Pump.Of(row, index, Strata))]
            : [.. request.Wells.Select((well, index) => Pump.Of(well, index, Strata))];
        Rivers = [.. request.Rivers.Select(river => Course.Of(river.Line, river.Outline))];
        Walls = [.. request.Walls.Select(wall => Course.Of(wall.Line, wall.Outline))];
        Zones = [.. request.Zones.Select(zone => Course.Ring(zone.Outline))];
        ReportDays = request.ReportDays.Count > 0 || request.Steady
            ? [.. request.ReportDays]
            : [.. (Dig?.Stages ?? []).Select(stage => stage.EndDay).Where(day => day > 0).Distinct()];
    }

    public SeepageRequest Request { get; }

    public Strata Strata { get; }

    public Dig? Dig { get; init; }

    public Pump[] Pumps { get; init; }

    /// <summary>The courses of the request's rivers, in order. So too its walls and zones.</summary>
    public Course[] Rivers { get; }

    public Course[] Walls { get; init; }

    public Course[] Zones { get; }

    /// <summary>Empty in a steady state.</summary>
    public double[] ReportDays { get; }

    public bool IsSteady => ReportDays.Length == 0;

    public bool IsSection => Request.Section is not null;

    public bool HasRecharge => Request.RechargeMPerDay > 0 || Request.Zones.Any(zone => zone.RechargeMPerDay > 0);

    /// <summary>The cover passes water down from a water table that never moves. One with a specific yield drains instead.</summary>
    public bool HoldsCover => Strata.Cover is { } cover && !cover.AtWaterTable.Layer.HasSpecificYield;

    /// <summary>Something outside the ground can feed it for ever.</summary>
    public bool HasSource => Request.Section is { } section
        ? !IsClosed(left: true) || !IsClosed(left: false) || section.Ponds.Count > 0 || Strata.WaterTableDepth < 0
        : Rivers.Length > 0 || Request.Extent is { HoldsLevel: true } || (HoldsCover && Strata.ResistanceAbove(0) < 1e10);

    /// <summary>The days on which a rate or level is set anew.</summary>
    public IEnumerable<double> PumpChanges => Pumps.SelectMany(pump => pump.Settings).Select(setting => setting.Day);

    public IEnumerable<double> FloorChanges =>
        (Dig?.Stages ?? []).Where(stage => stage.Floor > Dig!.FloorBefore(stage.DiggingDay)).Select(stage => stage.DiggingDay);

    public IEnumerable<double> RiverTurns => Request.Rivers.SelectMany(river => river.Levels).Select(level => level.Day);

    /// <summary>Whether an edge of the section is closed.</summary>
    public bool IsClosed(bool left)
    {
        var section = Request.Section;
        var edge = left ? section.Left : section.Right;
        double x = left ? section.XMinM : section.XMaxM;
        return edge is { HasClosed: true } ? edge.Closed
            : edge is not { HasWaterDepthM: true } && ((Dig is not null && Dig.Left <= x && x <= Dig.Right) || PondAt(x) >= 0);
    }

    /// <summary>The index of the pond over a place in section, or -1.</summary>
    public int PondAt(double x) => Request.Section.Ponds.ToList()
        .FindLastIndex(pond => (!pond.HasXMinM || pond.XMinM <= x) && (!pond.HasXMaxM || x <= pond.XMaxM));
}
