using Subsidence.Continuum;
using Subsidence.Core;
using Subsidence.Core.Time;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.V1;

namespace Subsidence.Forecasting.Strain.Model;

/// <summary>A checked request for the model, as a section and its phases.</summary>
internal sealed class Basin
{
    private const int MostPhases = 40;

    // Clay that is given this many times as long has drained.
    private const double DrainedPatience = 1e9;

    private readonly Lazy<GroundModel> _model;

    public Basin(StrainRequest request)
    {
        Request = request;
        Xs = [.. request.Section.Select(point => point.DistanceM)];
        Bedrock = [.. request.Section.Select(point => point.BedrockDepthM)];
        Ground = new(request.Ground, Bedrock.Max());
        FromYear = request.HasFromYear ? request.FromYear : Ground.FirstYear;
        ToYear = request.HasToYear ? request.ToYear : Ground.LastYear;
        Years = ToYear > Ground.FirstYear ? TurningYears() : [];
        var tables = new[] { ToYear, Ground.FirstYear }
            .SelectMany(year => Ground.HeadsIn(year).Where((_, head) => Ground.Column.Heads[head].IsUnconfined));
        Mesh = new(Ground, Xs, Bedrock, [.. tables], request.HasMeshRefinement ? request.MeshRefinement : 1);
        _model = new(Build);
    }

    public StrainRequest Request { get; }

    public BasinGround Ground { get; }

    public double[] Xs { get; }

    public double[] Bedrock { get; }

    public double FromYear { get; }

    public double ToYear { get; }

    /// <summary>The first year, and then the end of each phase. Heads and loads run straight between them.</summary>
    public double[] Years { get; }

    /// <summary>The most that those straight lines stray from a head or load, over its range.</summary>
    public double Smoothing { get; private set; }

    public BasinMesh Mesh { get; }

    public GroundModel Model => _model.Value;

    /// <summary>The phase that ends in one of the <see cref="Years"/> after the first.</summary>
    public Phase PhaseTo(int index) => new(Ground.WaterIn(Years[index]))
    {
        Days = (Years[index] - Years[index - 1]) * Clock.DaysPerYear * (Request.ClayDrainage == ClayDrainage.Drained ? DrainedPatience : 1),
        Drains = Ground.DrainsIn(Years[index]),
        Loads =
        [
            new(double.NegativeInfinity, double.PositiveInfinity, Ground.Column.Loads.Sum(load => BasinGround.ValueOf(load, Years[index]))),
        ],
    };

    private GroundModel Build() =>
        new(new(Mesh.Build(), [.. Enumerable.Range(0, Ground.Layers.Length).Select(Ground.StratumOf)], Ground.WaterIn(Ground.FirstYear)));

    private double[] TurningYears()
    {
        History[] histories = [.. Ground.Column.Heads, .. Ground.Column.Loads];
        double[] years = [.. histories.SelectMany(history => history.Years.Concat(history.StopYears()))
            .Where(year => year > Ground.FirstYear && year < ToYear).Append(Ground.FirstYear).Append(ToYear).Distinct().Order()];
        double[][] values = [.. histories.Select(history => years.Select(year => BasinGround.ValueOf(history, year)).ToArray())];
        for (Smoothing = 0.005; ; Smoothing *= 1.5)
        {
            var corners = values.Where(series => series.Max() > series.Min())
                .SelectMany(series => Polyline.Corners(years, series, 0, years.Length - 1, Smoothing * (series.Max() - series.Min())));
            double[] kept = [.. corners.Select(corner => years[corner]).Concat([years[0], FromYear, ToYear]).Distinct().Order()];
            if (kept.Length <= MostPhases + 1 || Smoothing > 1)
            {
                return kept;
            }
        }
    }
}
