using Subsidence.Core;
using Subsidence.Dewatering.Seeping;
using Subsidence.V1;

namespace Subsidence.Dewatering.Section;

/// <summary>What only a section can tell: the force of water on a floor, and the flow net.</summary>
internal static class SectionAccount
{
    public const double GreatestFactor = 999;

    // A smaller excess of head is rounding, in metres.
    private const double Still = 1e-6;

    /// <summary>Adds exit gradient, piping and heave: in the pit, or anywhere where there is none.</summary>
    public static void AddPiping(SectionModel model, HydraulicSafety safety)
    {
        var grid = model.Grid;
        bool IsWatched(int column) => column >= 0 && column < grid.Columns && (model.Site.Dig is null || model.IsInPit(column));

        // A clay floor does not boil: it lifts whole.
        bool CanBoil(int column) => grid.Soils[model.FirstRows[column]] is { IsAquitard: false, HasWeight: true };
        safety.ExitGradient = 0;
        foreach (int column in Enumerable.Range(0, grid.Columns).Where(IsWatched))
        {
            int row = model.FirstRows[column];
            double excess = model.Unknowns[(column * grid.Rows) + row] - model.LevelOver(column), gradient = 2 * excess / grid.Height(row);
            safety.ExitGradient = Math.Max(safety.ExitGradient, excess > Still ? gradient : 0);
            if (excess > Still && CanBoil(column))
            {
                double factor = grid.Soils[row].BuoyantWeight / Water.UnitWeight / gradient;
                safety.PipingSafetyFactor = Math.Min(factor, safety.HasPipingSafetyFactor ? safety.PipingSafetyFactor : GreatestFactor);
            }
            else if (excess > Still && model.Site.Dig is null)
            {
                string check = grid.Soils[row].IsAquitard ? FloorWatch.Uplift : FloorWatch.Piping;
                safety.NotChecked.Add(safety.NotChecked.Contains(check) ? [] : [check]);
            }
        }

        foreach (var (wall, direction) in model.Site.Request.Section.Walls.SelectMany(wall => new[] { (wall, -1), (wall, 1) }))
        {
            int column = grid.SideAt(wall.XM) + Math.Min(0, direction);
            if (IsWatched(column) && CanBoil(column) && Heave(model, wall, column, direction) is double factor)
            {
                safety.HeaveSafetyFactor = Math.Min(factor, safety.HasHeaveSafetyFactor ? safety.HeaveSafetyFactor : GreatestFactor);
            }
        }
    }

    public static FlowNet FlowNetOf(SectionModel model)
    {
        var grid = model.Grid;
        bool IsSplit(int side) =>
            side > 0 && side < grid.Columns && (model.IsWalled(side, 0) || model.FirstRows[side - 1] != model.FirstRows[side]);
        var lines = Enumerable.Range(0, grid.Columns + 1)
            .SelectMany(side => IsSplit(side) ? new[] { -1e-6, 1e-6 } : [0], (side, shift) => (Side: side, X: grid.Xs[side] + shift))
            .ToList();
        var net = new FlowNet { XM = { lines.Select(line => line.X) }, DepthsM = { grid.Depths } };
        foreach (var (row, depth) in grid.Depths.Index())
        {
            net.WaterDepthsM.Add(lines.Select(line => -model.Gauges.HeadAt(line.X, depth)));
            net.StreamM3PerDayPerM.Add(
                lines.Select(line => model.Crossflows[((line.Side * grid.Rows) + row)..((line.Side + 1) * grid.Rows)].Sum()));
        }

        net.WaterTableDepthsM.Add(lines.Select(line => Math.Max(model.Gauges.SurfaceAt(line.X), -model.Gauges.TableAt(line.X))));
        return net;
    }

    // Terzaghi: the buoyant weight of the prism over the mean excess pressure on its base.
    private static double? Heave(SectionModel model, SectionWall wall, int column, int direction)
    {
        const int Strips = 40;
        var (grid, strata) = (model.Grid, model.Site.Strata);
        double surface = grid.Depths[model.FirstRows[column]], embedded = wall.ToeDepthM - surface;
        if (embedded <= 0 || wall.ToeDepthM >= strata.Depth || strata.Layers.Any(layer => !layer.HasWeight && layer.Top < wall.ToeDepthM))
        {
            return null;
        }

        var (left, right) = model.Site.Dig is { } dig ? (dig.Left, dig.Right) : (grid.Xs[0], grid.Xs[^1]);
        double width = Math.Min(embedded / 2, direction > 0 ? right - wall.XM : wall.XM - left);
        double excess = Enumerable.Range(0, Strips)
            .Average(strip =>
                model.Gauges.HeadAt(wall.XM + (direction * width * (strip + 0.5) / Strips), wall.ToeDepthM)) - model.LevelOver(column);
        return excess > Still
            ? strata.Layers.Sum(layer => layer.BuoyantWeight * layer.Within(surface, wall.ToeDepthM)) / (Water.UnitWeight * excess)
            : null;
    }
}
