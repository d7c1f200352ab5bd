using System.Runtime.CompilerServices;
using Subsidence.Dewatering.Solving;

namespace Subsidence.Dewatering.Plan;

/// <summary>
/// The linear flow of one grid, and of ever coarser ones with every other row left out. Whole rows, with all their sheets, are
/// solved at once, so long thin cells and strong leakage do no harm.
/// </summary>
internal sealed class Multigrid
{
    private readonly int _rows;
    private readonly Multigrid? _coarser;
    private readonly BandMatrix? _band;
    private readonly double[] _inversePivots;
    private readonly double[] _passed;
    private readonly double[] _loads;
    private readonly double[] _answers;

    /// <param name="width">The unknowns in a row: its nodes times the sheets, which run fastest.</param>
    public Multigrid(int rows, int width, int sheets)
    {
        (_rows, Width, Sheets) = (rows, width, sheets);
        double[] Array(bool needed = true) => new double[needed ? rows * width : 0];
        (East, North, Lost, _loads, _answers) = (Array(), Array(), Array(), Array(), Array());
        (_inversePivots, _passed) = (Array(sheets == 1), Array(sheets == 1));
        Exchange = new double[sheets > 1 ? rows * width * sheets : 0];
        _band = sheets > 1 ? new BandMatrix(rows * width, sheets) : null;
        _coarser = rows > 1 ? new Multigrid((rows + 1) / 2, width, sheets) : null;
    }

    public int Width { get; }

    public int Sheets { get; }

    /// <summary>The conductance to the next node of the row; 0 at its end.</summary>
    public double[] East { get; }

    /// <summary>The conductance to the next row; 0 in the last.</summary>
    public double[] North { get; }

    /// <summary>The slope of what leaves for storage, rivers and wells.</summary>
    public double[] Lost { get; }

    /// <summary>For each unknown, the slope of what passes to each sheet of the same node.</summary>
    public double[] Exchange { get; }

    public void Multiply(double[] values, double[] outflows)
    {
        Array.Clear(outflows);
        Vectors.AddProducts(outflows, Lost, values);
        Vectors.AddOutflows(outflows, East, values, Sheets);
        Vectors.AddOutflows(outflows, North, values, Width);
        for (int at = 0; at < Exchange.Length; at++)
        {
            int from = at / Sheets;
            double flow = Exchange[at] * values[from];
            outflows[from] += flow;
            outflows[from - (from % Sheets) + (at % Sheets)] -= flow;
        }
    }

    /// <summary>Writes the matrix into a band: all of it, or only what couples the unknowns of each row.</summary>
    public void Fill(BandMatrix band, bool whole)
    {
        band.Clear();
        for (int at = 0; at < Lost.Length; at++)
        {
            band[at, at] += Lost[at] + (whole ? 0 : North[at] + (at >= Width ? North[at - Width] : 0));
            if (East[at] > 0)
            {
                band.Pass(at, at + Sheets, East[at]);
                band.Pass(at + Sheets, at, East[at]);
            }

            if (whole && North[at] > 0)
            {
                band.Pass(at, at + Width, North[at]);
                band.Pass(at + Width, at, North[at]);
            }

            for (int sheet = 0; Sheets > 1 && sheet < Sheets; sheet++)
            {
                band.Pass(at, at - (at % Sheets) + sheet, Exchange[(at * Sheets) + sheet]);
            }
        }

        band.Factor();
    }

    /// <summary>Call after the matrix has changed.</summary>
    public void Prepare()
    {
        if (_band is null)
        {
            FactorRows();
        }
        else
        {
            Fill(_band, whole: false);
        }

        if (_coarser is not null)
        {
            Coarsen(_coarser);
            _coarser.Prepare();
        }
    }

    /// <summary>One V-cycle from zero: an approximate solution.</summary>
    public void Cycle(double[] loads, double[] answers)
    {
        if (_coarser is null)
        {
            Relax(0, loads, answers, alone: true);
            return;
        }

        Relax(1, loads, answers, alone: true);
        for (int row = 0; row < _rows; row += 2)
        {
            Gather(row, loads, answers, _coarser._loads.AsSpan(row / 2 * Width, Width));
        }

        _coarser.Cycle(_coarser._loads, _coarser._answers);
        for (int row = 0; row < _rows; row += 2)
        {
            _coarser._answers.AsSpan(row / 2 * Width, Width).CopyTo(answers.AsSpan(row * Width));
        }

        Relax(1, loads, answers, alone: false);
        Relax(0, loads, answers, alone: false);
        Relax(1, loads, answers, alone: false);
    }

    // A row's load, with what the rows beside it send.
    private void Gather(int row, double[] loads, double[] answers, Span<double> sum)
    {
        int first = row * Width;
        loads.AsSpan(first, Width).CopyTo(sum);
        if (row > 0)
        {
            Vectors.AddProducts(sum, North.AsSpan(first - Width, Width), answers.AsSpan(first - Width, Width));
        }

        if (row + 1 < _rows)
        {
            Vectors.AddProducts(sum, North.AsSpan(first, Width), answers.AsSpan(first + Width, Width));
        }
    }

    // Solves every other row. Rows go in pairs, since one sweep alone would wait on each of its own results.
    private void Relax(int firstRow, double[] loads, double[] answers, bool alone)
    {
        for (int row = firstRow; row < _rows; row += 4)
        {
            int other = row + 2 < _rows ? row + 2 : row;
            for (int each = row; each <= other; each += 2)
            {
                if (alone)
                {
                    loads.AsSpan(each * Width, Width).CopyTo(answers.AsSpan(each * Width));
                }
                else
                {
                    Gather(each, loads, answers, answers.AsSpan(each * Width, Width));
                }

                _band?.Solve(answers, each * Width, Width);
            }

            if (_band is null)
            {
                Sweep(answers, row * Width, other * Width);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(double[] answers, int first, int second)
    {
        int width = Width;
        Span<double> one = answers.AsSpan(first, width), two = answers.AsSpan(second, width);
        ReadOnlySpan<double> passedOne = _passed.AsSpan(first, width), passedTwo = _passed.AsSpan(second, width);
        ReadOnlySpan<double> pivotsOne = _inversePivots.AsSpan(first, width), pivotsTwo = _inversePivots.AsSpan(second, width);
        double a = 0, b = 0, shareOne = 0, shareTwo = 0;
        for (int at = 0; at < width; at++)
        {
            (a, b) = (double.MultiplyAddEstimate(shareOne, a, one[at]), double.MultiplyAddEstimate(shareTwo, b, two[at]));
            (one[at], two[at], shareOne, shareTwo) = (a * pivotsOne[at], b * pivotsTwo[at], passedOne[at], passedTwo[at]);
        }

        for (int at = width - 1; at >= 0; at--)
        {
            (a, b) = (double.MultiplyAddEstimate(passedOne[at], a, one[at]), double.MultiplyAddEstimate(passedTwo[at], b, two[at]));
            (one[at], two[at]) = (a, b);
        }
    }

    // Each pivot is a sum of positive terms, so no contrast of permeability cancels it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FactorRows()
    {
        double[] pivots = _inversePivots, passed = _passed, east = East;
        Vectors.Mix(pivots, 1, Lost, 1, North);
        Vectors.Mix(pivots.AsSpan(Width), 1, pivots.AsSpan(Width), 1, North.AsSpan(0, North.Length - Width));
        for (int row = 0; row < _rows; row += 2)
        {
            int apart = row + 1 < _rows ? Width : 0;
            double a = 1e-200, b = 1e-200;
            for (int at = row * Width; at < (row + 1) * Width; at++)
            {
                (a, b) = (a + pivots[at], b + pivots[at + apart]);
                double one = 1 / (a + east[at]), two = 1 / (b + east[at + apart]);
                (pivots[at], pivots[at + apart], passed[at], passed[at + apart]) = (one, two, east[at] * one, east[at + apart] * two);
                (a, b) = (a * east[at] * one, b * east[at + apart] * two);
            }
        }
    }

    // A row that is left out gives its conductances to the rows beside it, in the shares that tie it to each.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Coarsen(Multigrid coarse)
    {
        int width = Width, sheets = Sheets, exchanges = Exchange.Length / _rows;
        Array.Clear(coarse.North);
        for (int row = 0; row < _rows; row += 2)
        {
            Array.Copy(East, row * width, coarse.East, row / 2 * width, width);
            Array.Copy(Lost, row * width, coarse.Lost, row / 2 * width, width);
            Array.Copy(Exchange, row * exchanges, coarse.Exchange, row / 2 * exchanges, exchanges);
        }

        double[] north = North, lost = Lost, east = East, coarseNorth = coarse.North, coarseLost = coarse.Lost, coarseEast = coarse.East;
        double[] down = _loads, up = _answers;
        for (int row = 1; row < _rows; row += 2)
        {
            int first = row * width, below = row / 2 * width, above = row + 1 < _rows ? below + width : below;
            for (int at = 0; at < width; at++)
            {
                double south = north[first + at - width], inverse = 1 / (south + north[first + at] + lost[first + at] + 1e-200);
                (down[at], up[at]) = (south * inverse, north[first + at] * inverse);
                coarseNorth[below + at] = south * up[at];
                coarseLost[below + at] += down[at] * lost[first + at];
                coarseLost[above + at] += up[at] * lost[first + at];
            }

            for (int at = 0; at < width - sheets; at++)
            {
                coarseEast[below + at] += east[first + at] * double.MinNative(down[at], down[at + sheets]);
                coarseEast[above + at] += east[first + at] * double.MinNative(up[at], up[at + sheets]);
            }

            for (int at = 0; at < exchanges; at++)
            {
                // Both ways between two sheets take one share, so that equal heads still exchange nothing.
                int from = at / sheets, to = from - (from % sheets) + (at % sheets);
                coarse.Exchange[(below * sheets) + at] += Exchange[(first * sheets) + at] * Math.Max(down[from], down[to]);
                coarse.Exchange[(above * sheets) + at] += Exchange[(first * sheets) + at] * Math.Max(up[from], up[to]);
            }
        }
    }
}
