using Subsidence.Dewatering.Plan;
using Subsidence.Dewatering.Settling;
using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Solving;
using Subsidence.V1;

namespace Subsidence.Dewatering.Planning;

/// <summary>
/// What a plan chooses and what it is judged by. It chooses a rate for each group of pumps in each stage, the groups running
/// fastest. A trial gives one list of readings: levels under the pit, then room in the wells, then settlements.
/// </summary>
internal sealed class PumpingProblem
{
    /// <param name="site">Its pumps with no settings are the plan's.</param>
    public PumpingProblem(DewaterRequest request, FlowSite site)
    {
        (Request, Stages) = (request, site.Dig!.Stages);
        Groups = GroupsOf(site);
        Site = site with
        {
            Pumps = [.. site.Pumps.Select(pump => pump.Settings.Length > 0 ? pump : pump with { Settings = SettingsOf(_ => 0) })],
        };
        Sheets = [.. site.Strata.Aquifers.Select(aquifer => new Sheet(aquifer))];
        Controls = site.Dig.Controls();
        Timeline = Timeline.Of(Site.ReportDays, Site.PumpChanges, Site.RiverTurns, Checkpoint.StopsOf(Stages), density: 2.5, lead: 0.4);
        Checkpoints = Checkpoint.Of(Stages, Timeline);
        Footprints = [.. request.Neighbours.Select((neighbour, index) => new Footprint(neighbour, index))];
        bool isJudged = SparesNeighbours || Footprints.Any(footprint => footprint.Limits.Any());
        Stack = isJudged ? new SoilStack(site, site.IsSection) : null;
        Footings = [.. Footprints.Where(_ => isJudged)
            .SelectMany(each => each.Places.Select(place => (place, each.Neighbour.PressureKpa)))];
    }

    public DewaterRequest Request { get; }

    /// <summary>With the plan's pumps at rest in every stage.</summary>
    public FlowSite Site { get; }

    public DigStage[] Stages { get; }

    /// <summary>The indices of the pumps that share each rate.</summary>
    public int[][] Groups { get; }

    public Sheet[] Sheets { get; }

    public Place[] Controls { get; }

    public Timeline Timeline { get; }

    public Checkpoint[] Checkpoints { get; }

    public Footprint[] Footprints { get; }

    /// <summary>Null where settlement has no say in the plan.</summary>
    public SoilStack? Stack { get; }

    public (Place Place, double Pressure)[] Footings { get; }

    public bool SparesNeighbours => Request.Objective == DewaterObjective.LeastSettlement;

    public double Margin => Request.HasMarginM ? Request.MarginM : 0.5;

    public int RateCount => Stages.Length * Groups.Length;

    public int ReadingCount => SettlementAt(Stages.Length, 0);

    public static int[][] GroupsOf(FlowSite site) =>
    [
        .. site.Pumps.Index().Where(entry => entry.Item.Settings.Length == 0)
            .GroupBy(entry => (entry.Item.Group, entry.Item.Group.Length > 0 ? 0 : entry.Index), entry => entry.Index)
            .Select(group => group.ToArray()),
    ];

    public int LevelAt(int checkpoint, int aquifer, int control) => (((checkpoint * Sheets.Length) + aquifer) * Controls.Length) + control;

    public int RoomAt(int checkpoint, int pump) => LevelAt(Checkpoints.Length, 0, 0) + (checkpoint * Site.Pumps.Length) + pump;

    public int SettlementAt(int stage, int footing) => RoomAt(Checkpoints.Length, 0) + (stage * Footings.Length) + footing;

    /// <summary>The index of a neighbour's first settlement at the end of a stage.</summary>
    public int SettlementOf(int stage, int neighbour) =>
        SettlementAt(stage, Footprints.Take(neighbour).Sum(footprint => footprint.Places.Length));

    public double CapacityOf(int rate) => Groups[rate % Groups.Length].Min(pump => Site.Pumps[pump].Capacity);

    /// <summary>The volume pumped for each unit of a rate.</summary>
    public double VolumeOf(int rate) =>
        Groups[rate % Groups.Length].Length * (Stages[rate / Groups.Length].EndDay - Stages[rate / Groups.Length].StartDay);

    /// <summary>
    /// A level as its discharge potential, in about metres. That is nearly linear in the rates, as the level itself is not.
    /// </summary>
    public double Straightened(int aquifer, double level) => Sheets[aquifer].PotentialAt(level).Value / Sheets[aquifer].Transmissivity;

    /// <summary>The potential by which the water in a pump stands above its bottom.</summary>
    public double HeadroomOf(Pump pump, double? level = null) => Sheets.Where(sheet => pump.Taps(sheet.Body))
        .Sum(sheet => Math.Max(0, sheet.OutletAt(level ?? sheet.FirstLevel).Value - sheet.OutletAt(-pump.ScreenBottom).Value));

    /// <summary>The least share of their first headroom that the pumps of a rate have in its stage.</summary>
    public double RoomOf(Trial trial, int rate) => Checkpoints.Index().Where(entry => entry.Item.Stage == rate / Groups.Length)
        .SelectMany(entry => Groups[rate % Groups.Length].Select(pump => trial.Readings[RoomAt(entry.Index, pump)])).Min();

    public Pump[] PumpsAt(double[] rates)
    {
        Pump[] pumps = [.. Site.Pumps];
        foreach (var (group, members) in Groups.Index())
        {
            Array.ForEach(
                members, pump => pumps[pump] = pumps[pump] with { Settings = SettingsOf(stage => rates[(stage * Groups.Length) + group]) });
        }

        return pumps;
    }

    private Duty[] SettingsOf(Func<int, double> rate) => [.. Stages.Select((stage, index) => new Duty(stage.StartDay, rate(index), null))];
}
