using System.Diagnostics;

namespace Subsidence.EndToEnd.Tests.Support;

internal sealed record Answer(int ExitCode, string Output, string Error)
{
    /// <summary>Standard output of a command that must have succeeded.</summary>
    public string Success()
    {
        Assert.True(ExitCode == 0, $"Exit {ExitCode}: {Error}");
        return Output.Trim();
    }

    public void AssertFails(int exitCode, params string[] words)
    {
        Assert.True(ExitCode == exitCode, $"Exit {ExitCode}, expected {exitCode}: {Error}");
        Assert.Empty(Output);
        Assert.DoesNotMatch(@"(?m)^\s+at \S+\(", Error);
        Assert.All(words, word => Assert.Contains(word, Error));
    }
}

/// <summary>The real command line, as a process of its own.</summary>
internal sealed class Tool : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _error;

    public Tool(IEnumerable<string> arguments, string? temporaryFolder = null)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "subsidence.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (temporaryFolder is not null)
        {
            start.Environment["TMPDIR"] = start.Environment["TMP"] = temporaryFolder;
        }

        _process = Process.Start(start)!;
        _error = _process.StandardError.ReadToEndAsync();
    }

    /// <summary>Long enough for an overloaded machine: it only ends a test that would hang.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(3);

    public static async Task<Answer> RunAsync(params string[] arguments)
    {
        using var tool = new Tool(arguments);
        return await tool.AnswerAsync();
    }

    public async Task<string> ReadLineAsync() =>
        await _process.StandardOutput.ReadLineAsync().WaitAsync(Patience) ?? throw new EndOfStreamException(await _error);

    public async Task<Answer> AnswerAsync()
    {
        string output = await _process.StandardOutput.ReadToEndAsync().WaitAsync(Patience);
        await _process.WaitForExitAsync().WaitAsync(Patience);
        return new Answer(_process.ExitCode, output, await _error);
    }

    /// <summary>SIGTERM, which is handled as Ctrl+C is. A process started in the background may ignore SIGINT.</summary>
    public async Task<Answer> InterruptAsync()
    {
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {_process.Id}"]);
        return await AnswerAsync();
    }

    /// <summary>SIGKILL.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
