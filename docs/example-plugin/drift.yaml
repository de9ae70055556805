include: KD020QVRMA028.yaml
extraSteps:
  - after: photometry
    step: drift
    with: { time: 2 s }
    limits:
      luminance-drift: { max: 1 %, severity: major, assumed: Our own margin. }
