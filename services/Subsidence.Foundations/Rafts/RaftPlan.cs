using Subsidence.Core.Inputs;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Rafts;

/// <summary>Where a raft or a grid has concrete.</summary>
internal sealed class RaftPlan
{
    public RaftPlan(RaftSlab slab, Support[] supports)
    {
        Outline = new Rectangle(0, slab.SizeXM, 0, slab.SizeYM);
        IsGrid = slab.HasStripWidthM && supports.Length > 0;
        StripsAlongY = IsGrid ? Bands(supports.Select(support => support.Plan.X), slab.StripWidthM, slab.SizeXM) : [];
        StripsAlongX = IsGrid ? Bands(supports.Select(support => support.Plan.Y), slab.StripWidthM, slab.SizeYM) : [];
        double[] edges = [0, .. StripsAlongX.SelectMany(band => new[] { band.From, band.To }), slab.SizeYM];
        Concrete = !IsGrid ? [Outline] :
        [
            .. StripsAlongX.Select(band => Outline with { Near = band.From, Far = band.To }),
            .. from gap in edges.Chunk(2)
               where gap[1] - gap[0] > 1e-6
               from band in StripsAlongY
               select new Rectangle(band.From, band.To, gap[0], gap[1]),
        ];
        Area = Concrete.Aggregate(default(Resultant), (sum, part) => sum + Resultant.Even(1, part));

        // Strips act alone only if every gap is more than one and a half times the two widths.
        static double Width((double From, double To) band) => band.To - band.From;
        static bool Apart(List<(double From, double To)> bands) => bands.Zip(bands.Skip(1))
            .All(pair => pair.Second.From - pair.First.To > (1.5 * (Width(pair.First) + Width(pair.Second))) + 1e-9);
        ActsAsMat = !IsGrid || !Apart(StripsAlongX) || !Apart(StripsAlongY);
        Strip = IsGrid ? Rectangle.Around(0, 0, Math.Min(slab.StripWidthM, Outline.Width), Outline.Length) : Outline;
    }

    public Rectangle Outline { get; }

    public bool IsGrid { get; }

    public bool ActsAsMat { get; }

    /// <summary>A grid's longest strip; a mat's outline.</summary>
    public Rectangle Strip { get; }

    /// <summary>The stretches of y that the strips along x cover.</summary>
    public List<(double From, double To)> StripsAlongX { get; }

    public List<(double From, double To)> StripsAlongY { get; }

    /// <summary>Rectangles that do not overlap.</summary>
    public Rectangle[] Concrete { get; }

    /// <summary>The area of the concrete, and its first moments.</summary>
    public Resultant Area { get; }

    public static Rectangle AreaOf(LiftPit pit) => Rectangle.Around(pit.XM, pit.YM, pit.SizeXM, pit.SizeYM);

    public bool IsConcrete(double x, double y) => Outline.Holds(x, y) && (!IsGrid || Within(StripsAlongX, y) || Within(StripsAlongY, x));

    /// <summary>Whether a point lies in one of a grid's outermost strips.</summary>
    public bool IsPerimeter(double x, double y) =>
        Within([StripsAlongX[0], StripsAlongX[^1]], y) || Within([StripsAlongY[0], StripsAlongY[^1]], x);

    public void Check(RaftRequest request, Support[] supports, Faults faults)
    {
        string outside = $"the raft, which covers x from 0 to {Exact(Outline.Right)} and y from 0 to {Exact(Outline.Far)}.";
        bool Carries(Rectangle area) => Concrete.Sum(part => part.Overlap(area).Area) > area.Area * (1 - 1e-6);

        foreach (var support in supports.Where(support => !Carries(support.Plan)))
        {
            faults.Add(
                support.Path, Outline.Holds(support.Plan) ? "is wider than the strip under it." : $"does not stand wholly on {outside}");
        }

        if (request.Raft.HasStripWidthM && supports.Length == 0)
        {
            faults.Add("raft.strip_width_m", "is given, but a grid's strips follow the columns, and there are none.");
        }

        foreach (var (index, wall) in request.Raft.Walls.Index())
        {
            if ((wall.FromXM == wall.ToXM) == (wall.FromYM == wall.ToYM))
            {
                faults.Add($"raft.walls[{index}]", "must run along x or along y, from one point to another.");
            }
            else if (!IsConcrete(wall.FromXM, wall.FromYM) || !IsConcrete(wall.ToXM, wall.ToYM))
            {
                faults.Add($"raft.walls[{index}]", $"ends off {outside}");
            }
        }

        foreach (var (index, pit) in request.Raft.LiftPits.Index().Where(entry => !Carries(AreaOf(entry.Item))))
        {
            faults.Add($"raft.lift_pits[{index}]", $"does not lie wholly in the concrete of {outside}");
        }

        foreach (var (index, pile) in request.Springs?.Piles.Index().Where(entry => !IsConcrete(entry.Item.XM, entry.Item.YM)) ?? [])
        {
            faults.Add($"springs.piles[{index}]", $"does not lie under the concrete of {outside}");
        }
    }

    private static bool Within(List<(double From, double To)> bands, double place) =>
        bands.Exists(band => place >= band.From - 1e-6 && place <= band.To + 1e-6);

    // A strip at the edge keeps its width and moves inward. Strips that overlap merge.
    private static List<(double From, double To)> Bands(IEnumerable<double> centres, double width, double side)
    {
        List<(double From, double To)> bands = [];
        foreach (double centre in centres.Order())
        {
            double from = Math.Max(0, Math.Min(centre - (width / 2), side - width)), to = Math.Min(side, from + width);
            if (bands.Count > 0 && from <= bands[^1].To + 0.01)
            {
                bands[^1] = (bands[^1].From, to);
            }
            else
            {
                bands.Add((from < 0.01 ? 0 : from, to));
            }

            bands[^1] = (bands[^1].From, side - to < 0.01 ? side : to);
        }

        return bands;
    }
}
