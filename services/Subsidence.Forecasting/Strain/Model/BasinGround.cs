using Subsidence.Continuum;
using Subsidence.Continuum.Meshing;
using Subsidence.Continuum.Soils;
using Subsidence.Core;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.V1;

namespace Subsidence.Forecasting.Strain.Model;

/// <summary>The column's layers, heads and loads, laid level across a section.</summary>
internal sealed class BasinGround
{
    /// <summary>A dense sand or gravel, for the stretching and shear of a layer that does not compact.</summary>
    public const double DefaultModulusKpa = 100_000;

    /// <param name="deepest">The greatest depth to bedrock.</param>
    public BasinGround(Ground ground, double deepest)
    {
        Column = new(ground, new QuantityBinder([]));
        List<double> edges = [0];
        foreach (var layer in Column.Layers.TakeWhile(_ => edges[^1] < deepest * (1 - 1e-9)))
        {
            edges.Add(edges[^1] + layer.Thickness.Central);
        }

        Shortfall = deepest - edges[^1];
        Edges = [.. edges[..^1], deepest];
        Layers = [.. ground.Layers.Take(Edges.Length - 1)];
        double[] years = [.. Column.Heads.Where(head => head.IsRecorded).Concat(Column.Loads).SelectMany(history => history.Years)];
        (FirstYear, LastYear) = years.Length > 0 ? (years.Min(), years.Max()) : (0, 0);
    }

    public ColumnLayout Column { get; }

    /// <summary>Those above the deepest bedrock.</summary>
    public Layer[] Layers { get; }

    /// <summary>The top of each layer, and then the deepest bedrock.</summary>
    public double[] Edges { get; }

    /// <summary>How far the last layer had to be drawn down; negative where bedrock cuts it.</summary>
    public double Shortfall { get; }

    public double FirstYear { get; }

    public double LastYear { get; }

    public static double ValueOf(History history, double year) => history.In([]).At(year)[0];

    public bool Consolidates(int layer) => Column.Layers[layer].Permeability is not null;

    public int LayerAt(double depth) => Math.Min(Polyline.Locate(Edges, depth).Index, Layers.Length - 1);

    /// <summary>
    /// The depth to water of each head. Water that stands on the ground adds nothing to effective stress, so it is left out.
    /// </summary>
    public double[] HeadsIn(double year) =>
        [.. Column.Heads.Select(head => head.IsUnconfined ? Math.Max(0, ValueOf(head, year)) : ValueOf(head, year))];

    public Stratum StratumOf(int index)
    {
        var layer = Layers[index];
        double modulus = layer.Elastic?.ModulusKpa ?? DefaultModulusKpa, poisson = LayerStrata.PoissonRatio(layer);
        var soil = layer.Incompressible
            ? new UncompactingSoil(modulus, poisson)
            : LayerStrata.Compacting(layer) ?? (Soil)new LinearSoil(modulus, poisson);
        return LayerStrata.Of(layer, _ => soil, Consolidates(index)) with
        {
            Preconsolidation = LayerStrata.Preconsolidation(layer, WaterIn(FirstYear)),
        };
    }

    public Groundwater WaterIn(double year)
    {
        double[] heads = HeadsIn(year), first = HeadsIn(FirstYear);
        return new(place => Water.UnitWeight * Math.Max(0, place.Depth - HeadAt(place.Depth, heads)))
        {
            IsSaturated = place =>
                Column.Layers[LayerAt(place.Depth)] is var layer && place.Depth > (layer.WeightFollowsHead ? heads : first)[layer.Head],
        };
    }

    /// <summary>Clay drains at an open surface or base, and wherever the water table has left it.</summary>
    public Func<Place, bool> DrainsIn(double year)
    {
        double[] heads = HeadsIn(year);
        bool topIsOpen = Column.Stacks is not [{ FirstLayer: 0, TopHead: null }, ..];
        bool baseIsOpen = Column.Stacks is [.., { BaseHead: not null } last] && last.FirstLayer + last.LayerCount == Column.Layers.Length
            && Layers.Length == Column.Layers.Length;
        return place => (place.Depth == 0 && topIsOpen) || (baseIsOpen && place.Depth >= Edges[^1] - 1e-6)
            || (topIsOpen && Column.Layers[LayerAt(place.Depth)] is { WeightFollowsHead: true } layer
                && place.Depth <= heads[layer.Head] + 1e-6);
    }

    /// <summary>Within a clay, the head of steady seepage between its faces.</summary>
    private double HeadAt(double depth, double[] heads)
    {
        int index = LayerAt(depth);
        if (Array.Find(Column.Stacks, each => index >= each.FirstLayer && index < each.FirstLayer + each.LayerCount) is not { } stack)
        {
            return heads[Column.Layers[index].Head];
        }

        double above = 0, whole = 0;
        for (int layer = stack.FirstLayer; layer < stack.FirstLayer + stack.LayerCount; layer++)
        {
            double permeability = Column.Layers[layer].Permeability!.Value.Central;
            double thickness = layer == Column.Layers.Length - 1 && layer < Layers.Length
                ? Edges[^1] - Edges[layer]
                : Column.Layers[layer].Thickness.Central;
            above += (layer < index ? thickness : layer == index ? depth - Edges[layer] : 0) / permeability;
            whole += thickness / permeability;
        }

        int top = stack.TopHead ?? stack.BaseHead!.Value;
        return double.Lerp(heads[top], heads[stack.BaseHead ?? top], above / whole);
    }
}
