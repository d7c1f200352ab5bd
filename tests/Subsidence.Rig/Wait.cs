using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Subsidence.Rig;

public static class Wait
{
    public static Task UntilAsync(Func<bool> reached, [CallerArgumentExpression(nameof(reached))] string what = "") =>
        UntilAsync(() => Task.FromResult(reached()), what);

    public static async Task UntilAsync(Func<Task<bool>> reached, [CallerArgumentExpression(nameof(reached))] string what = "")
    {
        long start = Stopwatch.GetTimestamp();
        for (int pauseMs = 10; !await reached(); pauseMs = Math.Min(pauseMs + 2, 100))
        {
            if (Stopwatch.GetElapsedTime(start) > Tool.Patience)
            {
                throw new TimeoutException($"This never came true: {what}");
            }

            await Task.Delay(pauseMs);
        }
    }
}
