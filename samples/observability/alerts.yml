groups:
  - name: rivulet
    rules:
      - alert: RivuletItemsFailing
        expr: |
          rate(rivulet_items_failed_total[5m])
            / (rate(rivulet_items_failed_total[5m]) + rate(rivulet_items_completed_total[5m])) > 0.05
        for: 5m
        annotations:
          summary: 'Over 5% of the items of {{ $labels.run }} are failing.'

      # An open breaker is half-open while it probes, which must not restart the wait.
      - alert: RivuletBreakerOpen
        expr: rivulet_circuit_breaker_state > 0
        for: 2m
        annotations:
          summary: 'A circuit breaker of {{ $labels.run }} has not closed for 2 minutes.'

      - alert: RivuletRunStalled
        expr: |
          rivulet_items_active + rivulet_items_queued > 0
            and rate(rivulet_items_completed_total[5m]) + rate(rivulet_items_failed_total[5m]) == 0
        for: 5m
        annotations:
          summary: '{{ $labels.run }} has items in hand and is finishing none.'
