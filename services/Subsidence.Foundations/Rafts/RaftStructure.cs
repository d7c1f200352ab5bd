using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Concrete;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Plates;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Rafts;

/// <summary>The shear and bending of a raft over the strength combinations, and the bars that follow.</summary>
internal sealed class RaftStructure
{
    private readonly RaftSetting _setting;
    private readonly RaftModel _model;
    private readonly CheckSheet _sheet;
    private readonly (Support Support, List<Perimeter> Perimeters)[] _punching;
    private readonly List<(Cut Cut, double Capacity, string Place)> _shearCuts = [];
    private readonly List<Cut> _bendingCuts = [];
    private MomentEnvelope _moments;

    public RaftStructure(RaftSetting setting, RaftModel model, CheckSheet sheet)
    {
        (_setting, _model, _sheet) = (setting, model, sheet);
        var supports = setting.Site.Loading.Supports;
        _punching =
        [
            .. supports.Select(support => (support, Perimeter.Around(
                support.Plan, model.SectionWithin(support.Plan.Grown(setting.Section.Depth / 2)), setting.Plan.Concrete,
                support.Column.Position))),
        ];
        AddCuts(isAcrossX: true);
        AddCuts(isAcrossX: false);
    }

    /// <summary>The width over which peaks of moment are evened out, as bars spread them: a column and three thicknesses.</summary>
    public static double BendingWidth(Section section) => Support.UsualSideM + (3 * section.Thickness);

    public void Add(Combination combination, RaftResponse response)
    {
        var forces = response.Forces.Value;
        foreach (var (cut, capacity, place) in _shearCuts)
        {
            _sheet.Add(
                Guideline.OneWayShear,
                Math.Abs(cut.Mean(cut.IsAcrossX ? forces.ShearX : forces.ShearY)),
                capacity,
                $"{response.Name}, {place}");
        }

        // After Wood and Armer: bars along the axes also resist the twist.
        double[] twist = [.. forces.Twist.Select(Math.Abs)];
        foreach (var cut in _bendingCuts)
        {
            double bending = cut.Mean(cut.IsAcrossX ? forces.MomentX : forces.MomentY), twisting = cut.Mean(twist);
            foreach (double moment in (ReadOnlySpan<double>)[bending + twisting, bending - twisting])
            {
                if (cut.IsAcrossX)
                {
                    _moments.AlongX(Math.Round(moment, 6), response.Name);
                }
                else
                {
                    _moments.AlongY(Math.Round(moment, 6), response.Name);
                }
            }
        }

        double spread = _setting.Spread(combination);
        foreach (var (support, perimeters) in _punching)
        {
            foreach (var perimeter in perimeters)
            {
                var relief = _setting.Plan.Concrete.Aggregate(
                    response.Over(perimeter.Inside), (net, part) => net - Resultant.Even(spread, part.Overlap(perimeter.Inside)));
                perimeter.Check(_sheet, _setting.LoadOf(support, combination), relief, $"{response.Name}, at {support.Name}");
            }
        }
    }

    public Reinforcement Design() =>
        Bars.Design(_setting.Section, _moments, (_setting.Plan.IsGrid, _setting.Plan.IsGrid), twoMeshes: true, _sheet);

    // Written for cuts across x. The others are the same with the plan turned.
    private void AddCuts(bool isAcrossX)
    {
        Rectangle Turn(Rectangle area) => isAcrossX ? area : area.Turned;

        var (plan, depth) = (_setting.Plan, _setting.Section.Depth);
        var outline = Turn(plan.Outline);
        Rectangle[] columns = [.. _setting.Site.Loading.Supports.Select(support => Turn(support.Plan))];
        var strips = !plan.IsGrid ? [(0, outline.Far)] : isAcrossX ? plan.StripsAlongX : plan.StripsAlongY;
        void AddShear(double x, double from, double to, string place)
        {
            if (x > 0 && x < outline.Right)
            {
                var section = _model.SectionWithin(Turn(new Rectangle(x - 1e-3, x + 1e-3, from, to)));
                _shearCuts.Add((Cut.Of(_model.Mesh, isAcrossX, x, from, to), section.OneWayCapacity, place));
            }
        }

        // Beside each column, over its strip of a grid or half-way to the next column of a mat.
        foreach (var (column, support) in columns.Zip(_setting.Site.Loading.Supports))
        {
            var beside = columns.Where(other => Math.Abs(other.Y - column.Y) > Math.Abs(other.X - column.X))
                .Select(other => (other.Y + column.Y) / 2).ToList();
            var (from, to) = plan.IsGrid
                ? strips.First(strip => column.Y <= strip.To)
                : (beside.Where(y => y < column.Y).Append(0).Max(), beside.Where(y => y > column.Y).Append(outline.Far).Min());
            AddShear(column.Left - depth, from, to, $"beside {support.Name}");
            AddShear(column.Right + depth, from, to, $"beside {support.Name}");
        }

        var (lines, others) = isAcrossX ? (_model.Mesh.Xs, _model.Mesh.Ys) : (_model.Mesh.Ys, _model.Mesh.Xs);
        foreach (var (x, (from, to)) in lines.SelectMany(x => strips.Select(strip => (x, strip))))
        {
            // Over the whole width elsewhere, where a fissure or a crest may put the greatest shear.
            if (!Array.Exists(columns, column => x > column.Left - depth && x < column.Right + depth))
            {
                AddShear(x, from, to, $"at {(isAcrossX ? 'x' : 'y')} = {Core.Explanations.Figure.Rounded(x)} m");
            }

            double width = Math.Min(to - from, plan.IsGrid ? to - from : BendingWidth(_setting.Section));
            _bendingCuts.AddRange(others.Select(y => Math.Clamp(y - (width / 2), from, Math.Max(from, to - width))).Distinct()
                .Select(start => Cut.Of(_model.Mesh, isAcrossX, x, start, start + width)));
        }
    }

    /// <summary>A straight section through the plate, as weights on nodes that give a field's mean along it.</summary>
    private sealed record Cut(bool IsAcrossX, (int Node, double Weight)[] Weights)
    {
        public static Cut Of(PlateMesh mesh, bool isAcrossX, double at, double from, double to)
        {
            var (lines, others) = isAcrossX ? (mesh.Xs, mesh.Ys) : (mesh.Ys, mesh.Xs);
            int gap = PlateMesh.GapOf(lines, at);
            double share = (at - lines[gap]) / (lines[gap + 1] - lines[gap]);
            List<(int, double)> weights = [];
            for (int other = PlateMesh.GapOf(others, from); other <= PlateMesh.GapOf(others, to) + 1; other++)
            {
                double low = (others[Math.Max(0, other - 1)] + others[other]) / 2,
                    high = (others[Math.Min(others.Length - 1, other + 1)] + others[other]) / 2;
                double part = (Math.Min(high, to) - Math.Max(low, from)) / (to - from);
                foreach (var (line, weight) in (ReadOnlySpan<(int, double)>)[(gap, part * (1 - share)), (gap + 1, part * share)])
                {
                    int node = isAcrossX ? mesh.NodeAt(line, other) : mesh.NodeAt(other, line);
                    if (weight > 1e-12 && node >= 0)
                    {
                        weights.Add((node, weight));
                    }
                }
            }

            return new Cut(isAcrossX, [.. weights]);
        }

        public double Mean(double[] field)
        {
            double sum = 0;
            foreach (var (node, weight) in Weights)
            {
                sum += weight * field[node];
            }

            return sum;
        }
    }
}
