using Subsidence.Core.Explanations;
using Subsidence.Dewatering.Plan;
using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Solving;
using Subsidence.V1;

namespace Subsidence.Dewatering.Wells;

/// <summary>Wells in one aquifer, by superposition in the discharge potential. An unconfined aquifer keeps its first diffusivity.</summary>
internal sealed class ClosedFormModel : FlowModel
{
    private readonly Sheet _sheet;
    private readonly Segment? _boundary;
    private readonly OpenAquifer _aquifer;
    private readonly Source[] _sources;
    private readonly Account[] _rivers;
    private double _day;

    public ClosedFormModel(FlowSite site)
        : base(site)
    {
        var body = site.Strata.Aquifers[0];
        _sheet = new Sheet(body);
        _boundary = site.Rivers.Concat(site.Walls).FirstOrDefault()?.Segments[0];
        double resistance = site.Strata.Cover is null ? double.PositiveInfinity : site.Strata.ResistanceAbove(0);
        _aquifer = new OpenAquifer(
            body.Transmissivity / body.Storativity,
            resistance < 1e10 ? Math.Sqrt(body.Transmissivity * resistance) : double.PositiveInfinity,
            site.Walls.Length - site.Rivers.Length);
        _sources = [.. site.Pumps.Select(pump => new Source(this, pump))];
        _rivers = [.. site.Rivers.Select(_ => new Account("rivers_in", "rivers_out"))];
    }

    public override IReadOnlyList<IPumpState> Pumps => _sources;

    public override IReadOnlyList<Account> Boundaries => _rivers;

    public override IEnumerable<int> Run(Timeline timeline, CancellationToken cancellation)
    {
        foreach (var (tick, day) in timeline.Days.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            _day = day;
            if (Array.Find(_sources, source => source.IsDry) is { } dry)
            {
                throw new CalculationFailedException(
                    $"The well '{dry.Pump.Name}' runs dry{(timeline.IsSteady ? "" : $" by day {Figure.Rounded(day)}")}, which a closed "
                    + "form cannot follow. Use method: grid, which gives the rate that it achieves.");
            }

            if (_rivers is [var river] && timeline.Reports.Contains(tick))
            {
                river.Flow = _sources.Sum(source => source.Supply.RiverRate);
            }

            yield return tick;
        }
    }

    public override Gauge InAquifer(Place place, int aquifer) => () => Math.Max(_sheet.Base, LevelAt(place));

    public override Gauge AtDepth(Place place, double depth) =>
        () => Site.Strata.Between(depth, aquifer => aquifer < 0 ? -Site.Strata.WaterTableDepth : Math.Max(_sheet.Base, LevelAt(place)));

    public override WaterBalance Balance() => Ledger.Balance(_sources.SelectMany(source => source.Supply.Terms));

    // Beyond the boundary, the wells are not felt.
    private double LevelAt(Place place) => _sheet.LevelAt(-_sources
        .Where(source => _boundary is not { } line || line.Side(place) * line.Side(source.Pump.Place) >= 0)
        .Sum(source => _aquifer.Fall(
            source.Changes,
            Math.Max(source.Pump.Radius, place.DistanceTo(source.Pump.Place)),
            Math.Max(source.Pump.Radius, place.DistanceTo(source.Image)),
            _day)));

    private sealed class Source(ClosedFormModel model, Pump pump) : IPumpState
    {
        public Pump Pump => pump;

        public RateChange[] Changes { get; } = RateChange.Of(pump.Settings);

        public Place Image { get; } =
            model._boundary is { } line ? pump.Place.Toward(line.From.Toward(line.To, line.ShareOf(pump.Place)), 2) : pump.Place;

        public Supply Supply => model._aquifer.SupplyOf(Changes, pump.Place.DistanceTo(Image) / 2, model._day);

        public double Rate => pump.Before(model._day).Rate ?? 0;

        public double Level => model.LevelAt(pump.Place);

        public bool IsDry => Rate > 0 && Level < -pump.ScreenBottom;

        public double Volume => Supply.Pumped - Supply.Injected;
    }
}
