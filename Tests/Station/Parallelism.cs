// Much of these tests' time goes on waiting for a browser or a bench.
[assembly: Parallelizable(ParallelScope.Fixtures), LevelOfParallelism(3)]
