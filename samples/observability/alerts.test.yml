rule_files: [alerts.yml]

tests:
  - name: failures alert above 5%, and not below it or when idle
    interval: 1m
    input_series:
      - { series: 'rivulet_items_completed_total{run="bad"}', values: 0+90x15 }
      - { series: 'rivulet_items_failed_total{run="bad"}', values: 0+10x15 }
      - { series: 'rivulet_items_completed_total{run="good"}', values: 0+96x15 }
      - { series: 'rivulet_items_failed_total{run="good"}', values: 0+4x15 }
      - { series: 'rivulet_items_completed_total{run="idle"}', values: 0+0x15 }
      - { series: 'rivulet_items_failed_total{run="idle"}', values: 9+0x15 }
    alert_rule_test:
      - { alertname: RivuletItemsFailing, eval_time: 3m, exp_alerts: [] }
      - alertname: RivuletItemsFailing
        eval_time: 10m
        exp_alerts:
          - exp_labels: { run: bad }
            exp_annotations: { summary: Over 5% of the items of bad are failing. }

  - name: a breaker alerts through its probes, until it closes
    interval: 1m
    input_series:
      - { series: 'rivulet_circuit_breaker_state{run="down"}', values: 0 2 1 2 0 }
      - { series: 'rivulet_circuit_breaker_state{run="blip"}', values: 0 0 0 2 0 }
    alert_rule_test:
      - alertname: RivuletBreakerOpen
        eval_time: 3m
        exp_alerts:
          - exp_labels: { run: down }
            exp_annotations: { summary: A circuit breaker of down has not closed for 2 minutes. }
      - { alertname: RivuletBreakerOpen, eval_time: 4m, exp_alerts: [] }

  - name: a stalled run alerts, and a slow or idle one does not
    interval: 1m
    input_series:
      - { series: 'rivulet_items_active{run="stuck"}', values: 4+0x15 }
      - { series: 'rivulet_items_queued{run="stuck"}', values: 0+0x15 }
      - { series: 'rivulet_items_completed_total{run="stuck"}', values: 7+0x15 }
      - { series: 'rivulet_items_failed_total{run="stuck"}', values: 0+0x15 }
      - { series: 'rivulet_items_active{run="slow"}', values: 4+0x15 }
      - { series: 'rivulet_items_queued{run="slow"}', values: 0+0x15 }
      - { series: 'rivulet_items_completed_total{run="slow"}', values: 0+1x15 }
      - { series: 'rivulet_items_failed_total{run="slow"}', values: 0+0x15 }
      - { series: 'rivulet_items_active{run="idle"}', values: 0+0x15 }
      - { series: 'rivulet_items_queued{run="idle"}', values: 0+0x15 }
      - { series: 'rivulet_items_completed_total{run="idle"}', values: 7+0x15 }
      - { series: 'rivulet_items_failed_total{run="idle"}', values: 0+0x15 }
    alert_rule_test:
      - alertname: RivuletRunStalled
        eval_time: 10m
        exp_alerts:
          - exp_labels: { run: stuck }
            exp_annotations: { summary: stuck has items in hand and is finishing none. }
