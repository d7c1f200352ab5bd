using System.Data.Common;

namespace Subsidence.Cluster.Storage;

/// <summary>What differs between SQLite and PostgreSQL. The statements themselves are the same.</summary>
internal interface ISqlDatabase : IDisposable
{
    /// <inheritdoc cref="IRunStore.Identity"/>
    string Identity { get; }

    Task<T> ReadAsync<T>(Func<DbConnection, Task<T>> read);

    /// <summary>One transaction.</summary>
    /// <param name="flush">False allows a commit that a power cut may undo.</param>
    Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> write, bool flush = true);

    /// <summary>Until this transaction ends, others that call this wait.</summary>
    Task TakeTurnAsync(DbConnection sql);
}
