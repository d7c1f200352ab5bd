using Subsidence.Assessment.Geography;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting;
using Subsidence.Reliability.Models;
using Subsidence.V1;

namespace Subsidence.Assessment.Screening;

/// <summary>
/// A borehole's log as the column of every parcel near it: heads, thicknesses and permeabilities are set for each sample.
/// </summary>
internal sealed class BoreholeColumn
{
    /// <summary>The deviation of the logarithm of permeability, which a log gives only to a factor of about two.</summary>
    public const double PermeabilitySpread = 0.7;

    private readonly double[] _thicknesses;
    private readonly double[] _permeabilities;
    private readonly Ground _ground;
    private readonly int _headYears;

    /// <exception cref="InvalidInputException">The log cannot be forecast; paths start at its ground.</exception>
    public BoreholeColumn(Borehole borehole, int index, Spot at, CityHeads heads, ScreenRequest request, CityYears years, double tolerance)
    {
        (Name, Index, At, _headYears) = (borehole.Name.Length > 0 ? borehole.Name : $"borehole {index + 1}", index, at, heads.Years.Length);
        _ground = borehole.Ground.Clone();
        Aquifers = AquifersOf(_ground, heads, request);
        _ground.Aquifers.Add(
            Aquifers.Select(name => Describe(name, heads.Years, heads.At(name, at), request.UnconfinedAquifers.Contains(name))));
        DepthM = _ground.Layers.Where(layer => !layer.Bedrock).Sum(layer => layer.ThicknessM);
        ReachesBedrock = _ground.Layers is [.., { Bedrock: true }];

        var forecast = new ForecastRequest { Ground = _ground, DatumYear = years.Construction, Tolerance = tolerance };
        forecast.ReportYears.Add(new[] { years.RateFrom, years.RateTo, years.End }.Distinct().Order());
        (_thicknesses, _permeabilities) = ([.. Thicknesses().Select(each => each.Value)], [.. Permeabilities().Select(each => each.Value)]);
        List<string> paths = Paths();
        Source = new ColumnSource(forecast, paths);
        InputCount = paths.Count;
        int StopOf(double year) => Source.Years.ToList().IndexOf(year);
        Stops = (StopOf(years.RateFrom), StopOf(years.RateTo), StopOf(years.End));
    }

    public string Name { get; }

    public int Index { get; }

    public Spot At { get; }

    public List<string> Aquifers { get; }

    public double DepthM { get; }

    public bool ReachesBedrock { get; }

    public ColumnSource Source { get; }

    public int InputCount { get; }

    /// <summary>The outputs at the two ends of the rates' period, and at the end of the service life.</summary>
    public (int RateFrom, int RateTo, int End) Stops { get; }

    /// <summary>Those that its layers name and, under a clay at the surface, the water table.</summary>
    public static List<string> AquifersOf(Ground log, CityHeads heads, ScreenRequest request)
    {
        List<string> named = [.. log.Layers.Select(layer => layer.Aquifer).Append(log.BaseAquifer)];
        bool isClayOnTop = log.Layers is [{ Aquifer.Length: 0 }, ..] && !log.HasWaterTableDepthM;
        return [.. heads.Aquifers.Where(name => named.Contains(name) || (isClayOnTop && request.UnconfinedAquifers.Contains(name)))];
    }

    /// <summary>A log that ends on bedrock is stretched to the local depth of it, within reason.</summary>
    public double StretchTo(double? bedrockDepthM) =>
        ReachesBedrock && bedrockDepthM is double depth ? Math.Clamp(depth / DepthM, 0.05, 5) : 1;

    /// <summary>Sets one sample of a batch.</summary>
    /// <param name="heads">For each of <see cref="Aquifers"/>.</param>
    /// <param name="trendShare">The future fall as a share of the trend.</param>
    /// <param name="trendDraw">How many errors the true local trend is from the interpolated one.</param>
    public void Set(Batch batch, int row, LocalHead[] heads, double stretch, double trendShare, double trendDraw, double permeabilityDraw)
    {
        int input = 0;
        foreach (var head in heads)
        {
            foreach (double depth in head.Depths)
            {
                batch.Input(input++)[row] = depth;
            }

            batch.Input(input++)[row] = trendShare * (head.Trend + (head.TrendError * trendDraw));
        }

        foreach (double thickness in _thicknesses)
        {
            batch.Input(input++)[row] = stretch * thickness;
        }

        double factor = Math.Exp(PermeabilitySpread * permeabilityDraw);
        foreach (double permeability in _permeabilities)
        {
            batch.Input(input++)[row] = factor * permeability;
        }
    }

    /// <summary>The central column at a parcel, for its engineer to start from.</summary>
    public Ground LocalGround(LocalHead[] heads, double stretch, double trendShare)
    {
        var batch = new Batch(InputCount, 0, 1);
        batch.Reset(1);
        Set(batch, 0, heads, stretch, trendShare, 0, 0);
        var request = new ForecastRequest { Ground = _ground.Clone() };
        foreach (var (input, path) in Paths().Index())
        {
            if (FieldPath.TryFindNumber(request, path, out var field, out _))
            {
                field.Value = batch.Input(input)[0];
            }
        }

        return request.Ground;
    }

    private static Aquifer Describe(string name, double[] years, LocalHead head, bool isUnconfined) => new()
    {
        Name = name,
        Unconfined = isUnconfined,
        WaterDepth = new LengthSeries { Years = { years }, ValuesM = { head.Depths } },
        Future = new FutureHeads { DeclineMPerYear = Math.Clamp(head.Trend, -100, 100), SeasonalSwingM = 0 },
    };

    private List<string> Paths() =>
    [
        .. Aquifers.SelectMany(name => Enumerable.Range(0, _headYears)
            .Select(year => $"ground.aquifers[{name}].water_depth.values_m[{year}]")
            .Append($"ground.aquifers[{name}].future.decline_m_per_year")),
        .. Thicknesses().Concat(Permeabilities()).Select(each => each.Path),
    ];

    private IEnumerable<(string Path, Layer Layer)> Soil() =>
        _ground.Layers.Select((layer, index) => (FieldPath.Element("ground.layers", layer.Name, index), layer))
            .Where(each => !each.layer.Bedrock);

    private static IEnumerable<(string Path, Interbed Beds)> BedsOf(string path, Layer layer) =>
        layer.Interbeds.Select((beds, index) => (FieldPath.Element($"{path}.interbeds", beds.Name, index), beds));

    private IEnumerable<(string Path, double Value)> Thicknesses() => Soil().SelectMany(each =>
        BedsOf(each.Path, each.Layer).Select(family => ($"{family.Path}.thickness_m", family.Beds.ThicknessM))
            .Prepend(($"{each.Path}.thickness_m", each.Layer.ThicknessM)));

    private IEnumerable<(string Path, double Value)> Permeabilities() => Soil()
        .SelectMany(each => BedsOf(each.Path, each.Layer).Select(family => (family.Path, Value: family.Beds.VerticalPermeabilityMPerDay))
            .Prepend((each.Path, Value: each.Layer.VerticalPermeabilityMPerDay)))
        .Where(each => each.Value > 0)
        .Select(each => ($"{each.Path}.vertical_permeability_m_per_day", each.Value));
}
