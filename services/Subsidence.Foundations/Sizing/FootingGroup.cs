using Subsidence.Core.Inputs;
using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Sizing;

/// <summary>The columns that share one footing.</summary>
/// <param name="Supports">In order along the footing.</param>
/// <param name="IsAlongY">They stand, or the one wall runs, along y.</param>
/// <param name="Given">Its size, where that is settled.</param>
internal sealed record FootingGroup(string Name, Support[] Supports, bool IsAlongY, FootingSize? Given)
{
    // Columns this near to one line count as a row.
    private const double RowToleranceM = 0.3;

    /// <summary>The box round its columns.</summary>
    public Rectangle Box { get; } = Rectangle.Enclosing(Supports.Select(support => support.Plan));

    /// <summary>A row of columns, or a wall.</summary>
    public bool IsLine => Supports.Length > 1 || Box.Length > 4 * Box.Width;

    public double LongestSpan => Supports.Zip(Supports.Skip(1), (first, second) => first.DistanceTo(second)).DefaultIfEmpty().Max();

    public Rectangle? GivenPlan =>
        Given is null ? null : Rectangle.Around(Given.HasXM ? Given.XM : Box.X, Given.HasYM ? Given.YM : Box.Y, Given.SizeXM, Given.SizeYM);

    public static List<FootingGroup> Of(Support[] supports, FootingSizing sizing, Faults faults)
    {
        var named = supports.Where(support => support.Column.Footing.Length > 0).GroupBy(support => support.Column.Footing);
        var rest = supports.Where(support => support.Column.Footing.Length == 0);
        IEnumerable<List<Support>> rows = sizing.Arrangement switch
        {
            FootingArrangement.StripsAlongX => Rows(rest, support => support.Plan.Y),
            FootingArrangement.StripsAlongY => Rows(rest, support => support.Plan.X),
            _ => rest.Select(support => new List<Support> { support }),
        };
        List<FootingGroup> groups =
        [
            .. named.Select(row => Make(row.Key, [.. row], sizing)).Concat(rows.Select(row => Make("", row, sizing)))
                .OrderBy(group => group.Supports.Min(support => support.Index)),
        ];
        foreach (var group in groups)
        {
            group.Check(groups, faults);
        }

        foreach (var size in sizing.Footings.Where(size => !groups.Exists(group => group.Name == size.Name)))
        {
            faults.Add(
                $"sizing.footings[{size.Name}]", $"names no footing; {Spelling.Suggest(size.Name, groups.Select(group => group.Name))}.");
        }

        return groups;
    }

    /// <summary>From the building's axes to its own, in which it runs along x; and back.</summary>
    public Rectangle Turn(Rectangle area) => IsAlongY ? area.Turned : area;

    /// <summary>The plans to choose among, in the building's axes.</summary>
    public IEnumerable<Rectangle> Plans(Footing shared, FootingSizing sizing, Loading loading)
    {
        if (GivenPlan is { } given)
        {
            return [given];
        }

        double step = sizing.HasStepM ? sizing.StepM : 0.1;
        double Up(double size) => Math.Round(step * Math.Ceiling((size / step) - 1e-6), 9);

        var box = Turn(Box);
        double least = Math.Max(sizing.HasMinWidthM ? sizing.MinWidthM : 0.6, (shared.DepthM / DesignRules.Deep) + 1e-3);
        least = Up(Math.Max(least, IsLine ? box.SizeY : box.Width));
        int count = 1 + (int)Math.Max(0, (((sizing.HasMaxWidthM ? sizing.MaxWidthM : 8) - least) / step) + 1e-6);
        var widths = shared.HasWidthM ? [shared.WidthM] : Enumerable.Range(0, count).Select(index => Up(least + (index * step)));
        if (IsLine)
        {
            // Centred on the greatest service load, for an even pressure.
            var heaviest = loading.Service.MaxBy(combination => Supports.Sum(support => combination.Loads[support.Index].Vertical))!;
            var load = Supports.Aggregate(default(Resultant), (sum, support) =>
                sum + Resultant.At(Math.Max(0, heaviest.Loads[support.Index].Vertical), Turn(support.Plan).X, 0));
            double middle = load.Force > 0 ? Math.Round(load.TimesX / load.Force, 2) : box.X;
            double shortest = 2 * Math.Max(middle - box.Left, box.Right - middle);

            // A wall's footing gains by running past its ends only where the wall rocks in its own plane.
            bool rocks = loading.Cases.Select(term => term.Loads[Supports[0].Index])
                .Any(wall => (IsAlongY ? wall.Turned : wall) is not { AlongX: 0, MomentX: 0 });
            double[] overhangs = Supports.Length > 1 || rocks ? [0, 0.25, 0.5, 0.75, 1, 1.5, 2] : [0, 0.25];
            return from width in widths
                   from overhang in overhangs
                   select Turn(Rectangle.Around(middle, box.Y, Up(shortest + (2 * overhang)), width));
        }

        if (shared.HasWidthM)
        {
            return [Rectangle.Around(Box.X, Box.Y, shared.WidthM, shared.HasLengthM ? shared.LengthM : shared.WidthM)];
        }

        bool isSquare = Math.Abs(Box.SizeX - Box.SizeY) < 1e-9 && loading.Cases.All(term => term.Loads[Supports[0].Index].IsCentral);
        double longest = isSquare ? 1 : sizing.HasMaxLengthRatio ? sizing.MaxLengthRatio : 2;
        var plans = from width in widths
                    from quarters in Enumerable.Range(4, (int)((4 * longest) + 1e-9) - 3)
                    let length = Math.Max(width, Up((width * quarters / 4) - step + 1e-4))
                    from plan in new[] { Rectangle.Around(Box.X, Box.Y, width, length), Rectangle.Around(Box.X, Box.Y, length, width) }
                    where plan.Holds(Box)
                    select plan;
        return plans.Distinct().DefaultIfEmpty(Rectangle.Around(Box.X, Box.Y, Up(Box.Length), Up(Box.Length)));
    }

    private static FootingGroup Make(string name, List<Support> row, FootingSizing sizing)
    {
        var box = Rectangle.Enclosing(row.Select(support => support.Plan));
        bool isAlongY = row.Count > 1
            ? Spread(row, support => support.Plan.Y) > Spread(row, support => support.Plan.X)
            : box.SizeY > box.SizeX;
        Support[] ordered = [.. row.OrderBy(support => isAlongY ? support.Plan.Y : support.Plan.X)];
        name = name.Length > 0 ? name : row.Count > 1 ? $"{ordered[0].Name} to {ordered[^1].Name}" : row[0].Name;
        return new FootingGroup(name, ordered, isAlongY, sizing.Footings.FirstOrDefault(size => size.Name == name));
    }

    private static double Spread(IReadOnlyList<Support> row, Func<Support, double> place) => row.Max(place) - row.Min(place);

    private static List<List<Support>> Rows(IEnumerable<Support> supports, Func<Support, double> across)
    {
        List<List<Support>> rows = [];
        foreach (var support in supports.OrderBy(across))
        {
            if (rows.Count == 0 || across(support) - across(rows[^1][0]) > RowToleranceM + 1e-9)
            {
                rows.Add([]);
            }

            rows[^1].Add(support);
        }

        return rows;
    }

    private void Check(List<FootingGroup> groups, Faults faults)
    {
        if (groups.Exists(other => !ReferenceEquals(other, this) && other.Name == Name) && Supports[0].Column.Footing.Length > 0)
        {
            faults.Add(
                $"{Supports[0].Path}.footing", $"is '{Name}', which is also the name of a column on a pad of its own. Choose another.");
        }

        if (Spread(Supports, support => Turn(support.Plan).Y) > RowToleranceM + 1e-9)
        {
            faults.Add(
                $"{Supports[^1].Path}.footing",
                $"is '{Name}', whose columns do not stand on one line along x or y. Use 'subsidence raft'.");
        }

        if (GivenPlan is { } plan && !plan.Holds(Box))
        {
            faults.Add(
                $"sizing.footings[{Name}]",
                $"does not reach under its columns, which cover x from {Rounded(Box.Left, 6)} to {Rounded(Box.Right, 6)} and y from "
                + $"{Rounded(Box.Near, 6)} to {Rounded(Box.Far, 6)}.");
        }
    }
}
