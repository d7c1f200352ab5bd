using MathNet.Numerics.LinearAlgebra;
using Subsidence.Dewatering.Site;
using Subsidence.Dewatering.Wells;
using Subsidence.V1;

namespace Subsidence.Dewatering.Fitting;

internal readonly record struct Sounding(int Piezometer, double Day, double Drawdown);

/// <summary>One well function fitted to a test by least squares. Its parameters are the logarithms of T, S and, if leaky, c.</summary>
internal sealed class TestFit
{
    private const int MostSteps = 200, MostScanned = 60;

    // No parameter strays further than this factor of e from the scan's best, where the readings do not hold it.
    private const double Leash = 25;

    private readonly PumpingTestRequest _request;
    private readonly CancellationToken _cancellation;

    public TestFit(PumpingTestRequest request, AquiferModel model, CancellationToken cancellation)
    {
        (_request, Model, _cancellation) = (request, model, cancellation);
        Changes = ChangesOf(request);
        Soundings = SoundingsOf(request);
        Logs = Descend(Scan());
        Misfits = MisfitsAt(Logs);
    }

    public AquiferModel Model { get; }

    public RateChange[] Changes { get; }

    /// <summary>By piezometer, and then by time.</summary>
    public Sounding[] Soundings { get; }

    public Vector<double> Logs { get; }

    /// <summary>Fitted less read.</summary>
    public Vector<double> Misfits { get; }

    public double Rmse => Misfits.L2Norm() / Math.Sqrt(Soundings.Length);

    public double GreatestDrawdown => Soundings.Max(sounding => Math.Abs(sounding.Drawdown));

    /// <summary>The misfits are more than the rounding of the readings, so their pattern means something.</summary>
    public bool Misses => Rmse > 1e-3 * GreatestDrawdown;

    public OpenAquifer Aquifer => AquiferAt(Logs);

    /// <summary>The correlation of each misfit with the next of its piezometer, from 0 up.</summary>
    public double Persistence => Math.Clamp(
        Enumerable.Range(1, Soundings.Length - 1).Where(at => Soundings[at].Piezometer == Soundings[at - 1].Piezometer)
            .Sum(at => Misfits[at] * Misfits[at - 1]) / Math.Max(1e-300, Misfits * Misfits),
        0,
        1 - (2.0 / Soundings.Length));

    public static RateChange[] ChangesOf(PumpingTestRequest request) => RateChange.Of(Pump.SettingsOf(
        new(0, Pump.Given(request.HasRateM3PerDay, request.RateM3PerDay), null),
        request.Schedule.Select(Pump.SettingOf),
        Pump.Given(request.HasEndDay, request.EndDay)));

    public static Sounding[] SoundingsOf(PumpingTestRequest request) =>
    [
        .. request.Piezometers.SelectMany((piezometer, index) => piezometer.Readings.OrderBy(reading => reading.TimeDays)
            .Select(reading => new Sounding(index, reading.TimeDays, reading.DrawdownM - reading.HeadChangeM))),
    ];

    /// <summary>Of the parameters. Misfits that run together tell less than their number, so it is widened for them.</summary>
    public Matrix<double> Covariance()
    {
        var slopes = SlopesAt(Logs);
        var normal = slopes.TransposeThisAndMultiply(slopes);
        double variance = Misfits * Misfits / (Soundings.Length - Logs.Count) * (1 + Persistence) / (1 - Persistence);
        return (normal + (Matrix<double>.Build.DenseIdentity(Logs.Count) * ((1e-15 * normal.Trace()) + 1e-200))).Inverse() * variance;
    }

    private OpenAquifer AquiferAt(Vector<double> logs) => new(
        Math.Exp(logs[0] - logs[1]),
        logs.Count > 2 ? Math.Exp((logs[0] + logs[2]) / 2) : double.PositiveInfinity,
        _request.Boundary switch { TestBoundary.River => -1, TestBoundary.Barrier => 1, _ => 0 });

    private double Fall(OpenAquifer aquifer, Sounding sounding) => _request.Piezometers[sounding.Piezometer] is var piezometer
        ? aquifer.Fall(Changes, piezometer.DistanceM, piezometer.ImageDistanceM, sounding.Day)
        : 0;

    private Vector<double> MisfitsAt(Vector<double> logs)
    {
        _cancellation.ThrowIfCancellationRequested();
        var aquifer = AquiferAt(logs);
        double thickness = _request.ThicknessM, transmissivity = Math.Exp(logs[0]);

        // Dupuit: H² − h² = 2H times the drawdown that a confined aquifer would have. Past dryness it goes on, to draw the fit back.
        double Drawdown(double confined) => Model != AquiferModel.Unconfined ? confined
            : confined < thickness / 2 ? thickness - Math.Sqrt(thickness * (thickness - (2 * confined))) : 2 * confined;
        return Vector<double>.Build.Dense(
            [.. Soundings.Select(sounding => Drawdown(Fall(aquifer, sounding) / transmissivity) - sounding.Drawdown)]);
    }

    private Matrix<double> SlopesAt(Vector<double> logs) => Matrix<double>.Build.DenseOfColumnVectors(Enumerable.Range(0, logs.Count)
        .Select(parameter => Vector<double>.Build.Dense(logs.Count, at => at == parameter ? 1e-5 : 0))
        .Select(step => (MisfitsAt(logs + step) - MisfitsAt(logs - step)) / 2e-5));

    // Drawdown is in proportion to 1/T once T/S and S·c are fixed, so only those two are scanned, over all that the test could show.
    private Vector<double> Scan()
    {
        var sample = Soundings.Where((_, index) => index % (1 + (Soundings.Length / MostScanned)) == 0).ToList();
        double last = Soundings.Max(sounding => sounding.Day) - Changes[0].Day,
            far = _request.Piezometers.Max(piezometer => piezometer.DistanceM);
        double Confined(double drawdown) =>
            drawdown - (Model == AquiferModel.Unconfined ? drawdown * drawdown / (2 * _request.ThicknessM) : 0);
        double[] read = [.. sample.Select(sounding => Confined(sounding.Drawdown))];
        double[] leakTimes = Model == AquiferModel.Leaky
            ? [.. Enumerable.Range(-8, 12).Select(step => last * Math.Exp(step))]
            : [double.PositiveInfinity];
        (double Explained, double[] Logs) best = (0, []);
        foreach (var (diffusivity, leakTime) in Enumerable.Range(-10, 60)
            .SelectMany(_ => leakTimes, (step, time) => (far * far / last * Math.Exp(step / 2.0), time)))
        {
            _cancellation.ThrowIfCancellationRequested();
            double[] shape = leakTime < double.PositiveInfinity
                ? [0, -Math.Log(diffusivity), Math.Log(leakTime * diffusivity)]
                : [0, -Math.Log(diffusivity)];
            var aquifer = AquiferAt(Vector<double>.Build.Dense(shape));
            double[] falls = [.. sample.Select(sounding => Fall(aquifer, sounding))];
            double overlap = Solving.Vectors.Dot(falls, read), transmissivity = Solving.Vectors.Dot(falls, falls) / overlap;
            if (overlap > 0 && transmissivity > 1e-30 && overlap / transmissivity > best.Explained)
            {
                best = (overlap / transmissivity, [.. shape.Select((log, at) => log + ((at < 2 ? 1 : -1) * Math.Log(transmissivity)))]);
            }
        }

        return best.Logs.Length > 0 ? Vector<double>.Build.Dense(best.Logs)
            : throw new CalculationFailedException("No aquifer gives these readings at these rates. Look at their signs and their times.");
    }

    // Levenberg and Marquardt.
    private Vector<double> Descend(Vector<double> start)
    {
        var (logs, misfits) = (start, MisfitsAt(start));
        double damping = 1e-3;
        for (int step = 0; step < MostSteps; step++)
        {
            var slopes = SlopesAt(logs);
            var (normal, gradient) = (slopes.TransposeThisAndMultiply(slopes), slopes.TransposeThisAndMultiply(misfits));
            for (damping /= 10; ; damping *= 10)
            {
                var move = (normal + (Matrix<double>.Build.DenseIdentity(logs.Count) * ((damping * normal.Trace()) + 1e-200)))
                    .Solve(gradient);
                var next = start + (logs - (move / Math.Max(1, move.InfinityNorm())) - start)
                    .Map(offset => Math.Clamp(offset, -Leash, Leash));
                var trial = MisfitsAt(next);
                if (damping > 1e8 || (trial * trial <= misfits * misfits && trial * trial >= (1 - 1e-11) * (misfits * misfits)))
                {
                    return logs;
                }

                if (trial * trial < misfits * misfits)
                {
                    (logs, misfits, damping) = (next, trial, Math.Max(damping, 1e-13));
                    break;
                }
            }
        }

        throw new CalculationFailedException(
            "The fit did not converge: the readings do not fix this model's properties. Try a simpler one.");
    }
}
